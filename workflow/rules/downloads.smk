# Outside the default run, unless the config asks for these data.


rule download_fred:
    input:
        ancient(source_files("stages.download")),
    output:
        "results/fred/{series}.csv",
    log:
        "results/logs/fred/{series}.log",
    localrule: True
    resources:
        mem_mb=BASE_MEMORY_MB,
    params:
        script="stages.download",
        arguments=lambda wildcards: {
            "series": wildcards.series,
            "url": plan.settings["data.fred_url"],
        },
    run:
        start(rule, output, log, params)


rule fred:
    input:
        expand("results/fred/{series}.csv", series=FRED_SERIES.values()),


rule download_inequality:
    input:
        ancient(source_files("stages.download_inequality")),
    output:
        AUTHORS_FILE,
    log:
        "results/logs/download_inequality.log",
    localrule: True
    resources:
        mem_mb=BASE_MEMORY_MB,
    params:
        script="stages.download_inequality",
        arguments=plan.settings["data.authors_file"],
    run:
        start(rule, output, log, params)
