# One rule for each kind of step. The documents' rule files say which steps there are.

EXHIBITS = {"figure": (".png", ".pdf", ".csv"), "table": (".csv", ".tex", ".md")}
MEMORY_MB = 7500

# However many cores are asked for, run no more jobs than there are processors and memory for.
if workflow.local_exec:
    processors = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    if (workflow.global_resources["_cores"].value or 0) > processors:
        workflow.register_resource("_cores", processors)
    if "mem_mb" not in workflow.global_resources:
        wanted = max(MEMORY_MB, *(step.memory_mb for step in plan.steps.values()))
        workflow.register_resource("mem_mb", int(min(0.8 * memory_limit() / 1e6, wanted)))


def outputs_of(stage):
    """An exhibit's first file also goes into `snakemake --report`."""
    if stage not in EXHIBITS:
        return [f"results/{stage}/{{name}}.npz"]
    shown, *others = (f"{stage}s/{{name}}{suffix}" for suffix in EXHIBITS[stage])
    shown = report(
        shown,
        category=lambda wildcards: wildcards.name.split("/")[0],
        labels=lambda wildcards: {"exhibit": wildcards.name.split("/")[1], "kind": stage},
    )
    return [f"results/scores/{stage}/{{name}}.json", shown, *others]


def planned(stage, attribute):
    return lambda wildcards: getattr(plan.find(stage, wildcards.name), attribute)


wildcard_constraints:
    name=r"(?!scorecard\.csv|exhibits\.md).+",


for stage in (*STAGES, *EXHIBITS):

    rule:
        name:
            stage
        input:
            planned(stage, "inputs"),
        output:
            outputs_of(stage),
        log:
            f"results/logs/{stage}/{{name}}.log",
        # Long chains of work go first, and exhibits fill the gaps at the end.
        priority: int(stage not in EXHIBITS)
        localrule: stage in EXHIBITS
        threads: 1
        resources:
            mem_mb=planned(stage, "memory_mb"),
        params:
            script=planned(stage, "script"),
            arguments=planned(stage, "arguments"),
            artifacts=planned(stage, "artifacts"),
        run:
            start(rule, output, log, params)


for source in sorted({step.name.split("/")[0] for step in plan.exhibits()}):

    rule:
        name:
            source
        input:
            plan.score_files(source),
