"""A small English tagger and dependency parser, for reading the translations of Japanese lines."""
