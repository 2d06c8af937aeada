import os
import sys
from pathlib import Path

sys.path.insert(0, f"{workflow.basedir}/workflow")

from snakemake.exceptions import WorkflowError

from hetmacro import InputError
from hetmacro._memory import memory_limit
from hetmacro.data._consumption import FRED_SERIES
from lib.plan import STAGES, Economy, Plan, Setting
from lib.settings import ROOT
from lib.sources import source_files

try:
    plan = Plan(config)
except InputError as error:
    raise WorkflowError(str(error)) from None

# Snakemake gives each job one thread of BLAS, but leaves numba all of them.
os.environ["NUMBA_NUM_THREADS"] = "1"

# However many cores are asked for, run no more jobs than there are processors and memory for.
if workflow.local_exec:
    processors = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    if (workflow.global_resources["_cores"].value or 0) > processors:
        workflow.register_resource("_cores", processors)
    if "mem_mb" not in workflow.global_resources:
        workflow.register_resource("mem_mb", int(min(0.8 * memory_limit(), 1e13) / 1e6))
