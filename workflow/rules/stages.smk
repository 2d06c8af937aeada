# One rule for each kind of step. The documents' rule files say which steps there are.

RUNNER = "../scripts/run_step.py"
EXHIBITS = {
    "figure": multiext("figures/{name}", ".png", ".pdf", ".csv"),
    "table": multiext("tables/{name}", ".csv", ".tex", ".md"),
}


wildcard_constraints:
    name=r"(?!scorecard\.csv).+",


for stage in (*STAGES, *EXHIBITS):

    rule:
        name:
            stage
        input:
            lambda wildcards, stage=stage: plan.find(stage, wildcards.name).inputs,
        output:
            (
                [f"results/scores/{stage}/{{name}}.json", *map(str, EXHIBITS[stage])]
                if stage in EXHIBITS
                else f"results/{stage}/{{name}}.npz"
            ),
        log:
            f"results/logs/{stage}/{{name}}.log",
        threads: 1
        resources:
            mem_mb=lambda wildcards, stage=stage: plan.find(stage, wildcards.name).memory_mb,
        params:
            script=lambda wildcards, stage=stage: plan.find(stage, wildcards.name).script,
            arguments=lambda wildcards, stage=stage: plan.find(stage, wildcards.name).arguments,
            artifacts=lambda wildcards, stage=stage: plan.find(stage, wildcards.name).artifacts,
        script:
            RUNNER


rule scorecard:
    input:
        plan.score_files(),
        source_files("stages.scorecard"),
        sorted(ROOT.glob("config/printed/*.yaml")),
        ROOT / "docs/discrepancies.md",
    output:
        "tables/scorecard.csv",
    log:
        "results/logs/scorecard.log",
    threads: 1
    resources:
        mem_mb=400,
    params:
        script="stages.scorecard",
        arguments={
            "root": str(ROOT),
            "exhibits": [(step.name, step.path, step.departs) for step in plan.exhibits()],
        },
        artifacts={},
    script:
        RUNNER


# Outside the default run, unless the config asks for these series.
rule download_fred:
    input:
        ancient(source_files("stages.download")),
    output:
        "results/fred/{series}.csv",
    log:
        "results/logs/fred/{series}.log",
    threads: 1
    resources:
        mem_mb=400,
    params:
        script="stages.download",
        arguments=lambda wildcards: {
            "series": wildcards.series,
            "url": plan.settings["data.fred_url"],
        },
        artifacts={},
    script:
        RUNNER


rule fred:
    input:
        expand("results/fred/{series}.csv", series=FRED_SERIES.values()),


for source in sorted({step.name.split("/")[0] for step in plan.exhibits()}):

    rule:
        name:
            source
        input:
            plan.score_files(source),
