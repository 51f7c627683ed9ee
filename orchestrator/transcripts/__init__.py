"""Combining several speech recognisers' transcripts of one talk. Start at `combination.py`."""
