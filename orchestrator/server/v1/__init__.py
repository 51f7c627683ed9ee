"""The public HTTP API. Its routes and fields may gain company, but never change or go."""
