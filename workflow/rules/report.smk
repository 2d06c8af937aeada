# What sums a run up: the scorecard, the list of exhibits and the HTML report.

SCORECARD, EXHIBIT_LIST, REPORT = (
    "tables/scorecard.csv",
    "tables/exhibits.md",
    "results/report.html",
)
CAPTIONS, DISCREPANCIES = ROOT / "config/captions.yaml", ROOT / "docs/discrepancies.md"

described = [
    {"name": step.name, "kind": step.stage, "script": step.script, "caption": step.caption}
    for step in plan.exhibits()
]


rule scorecard:
    input:
        plan.score_files(),
        source_files("stages.scorecard"),
        sorted(ROOT.glob("config/printed/*.yaml")),
        DISCREPANCIES,
    output:
        report(SCORECARD, category="scorecard"),
    log:
        "results/logs/scorecard.log",
    localrule: True
    resources:
        mem_mb=BASE_MEMORY_MB,
    params:
        script="stages.scorecard",
        arguments={
            "root": str(ROOT),
            "exhibits": [(step.name, step.path, step.departs) for step in plan.exhibits()],
        },
    run:
        start(rule, output, log, params)


rule exhibit_list:
    input:
        plan.score_files(),
        source_files("report.exhibit_list"),
        CAPTIONS,
    output:
        EXHIBIT_LIST,
    log:
        "results/logs/exhibit_list.log",
    localrule: True
    resources:
        mem_mb=BASE_MEMORY_MB,
    params:
        script="report.exhibit_list",
        arguments={"root": str(ROOT), "exhibits": described},
    run:
        start(rule, output, log, params)


rule html_report:
    input:
        SCORECARD,
        plan.score_files(),
        source_files("report.page"),
        sorted(ROOT.glob("workflow/scripts/report/templates/*")),
        CAPTIONS,
        DISCREPANCIES,
    output:
        REPORT,
    log:
        "results/logs/html_report.log",
    localrule: True
    resources:
        mem_mb=BASE_MEMORY_MB,
    params:
        script="report.page",
        arguments={
            "root": str(ROOT),
            "exhibits": described,
            "jobs": plan.job_records(),
            "seeds": plan.settings.seeds(),
            "departures": plan.settings.departures(),
        },
    run:
        start(rule, output, log, params)


onsuccess:
    if any(job.rule.name == "all" for job in workflow.dag.targetjobs):
        print(summary(Path(SCORECARD), Path(REPORT)), file=sys.stderr)
