# snakemake --profile profiles/slurm. Add your site's slurm_account and slurm_partition below.
executor: slurm
jobs: 200
local-cores: 2
keep-going: true
latency-wait: 60
config:
  - job_per_seed=true
default-resources:
  runtime: 60  # minutes
# A chain that runs out of time resumes from its checkpoint.
retries: 2
set-resources:
  chain: {runtime: 720}
  mode: {runtime: 240}
