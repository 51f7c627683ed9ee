"""Updating the default dictionaries, from their publishers or from files."""
