"""Parsing Japanese with the help of its English translation (Chen, Kazama, Zhang et al. 2011)."""
