# The default scheduler solves an integer program many times a second while jobs wait for memory.
scheduler: greedy
rerun-incomplete: true
