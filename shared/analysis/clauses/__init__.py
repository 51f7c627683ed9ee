"""The scope of Japanese subordinate clauses (Utsuro, Nishiokayama, Fujio and Matsumoto 2000)."""
