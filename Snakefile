# Rebuilds every table and figure, and the scorecard. docs/workflow.md explains the parts.

from snakemake.utils import min_version

min_version("9.0")


include: "workflow/rules/common.smk"
include: "workflow/rules/ahn2017.smk"
include: "workflow/rules/moll2016.smk"
include: "workflow/rules/bayer2018.smk"
include: "workflow/rules/bayer2020.smk"
include: "workflow/rules/boppart2017.smk"
include: "workflow/rules/extensions.smk"
include: "workflow/rules/estimation.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/rules/stages.smk"
include: "workflow/rules/downloads.smk"
include: "workflow/rules/report.smk"


# The report is not committed, nor are the score files behind it. Asking for them makes a fresh
# clone compute its exhibits again.
rule all:
    default_target: True
    input:
        plan.score_files(),
        SCORECARD,
        EXHIBIT_LIST,
        REPORT,
