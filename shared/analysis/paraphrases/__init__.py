"""Paraphrasing a Japanese adjective as a verb (Fujita, Masuno, Sato and Utsuro 2006)."""
