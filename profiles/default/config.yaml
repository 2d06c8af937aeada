# The default scheduler solves an integer program for every choice of jobs.
scheduler: greedy
rerun-incomplete: true
# The workflow has a lock of its own, which a killed run does not leave behind.
nolock: true
# A job starts its own process; see workflow/lib/jobs.py.
force-use-threads: true
