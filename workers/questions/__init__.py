"""Answering questions from text: among choices (`choices.py`), or with sentences (`why.py`)."""
