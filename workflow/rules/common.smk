import contextlib
import os
import sys
from pathlib import Path

sys.path[:0] = [f"{workflow.basedir}/workflow", f"{workflow.basedir}/workflow/scripts"]

from snakemake.exceptions import WorkflowError
from snakemake.utils import update_config

from hetmacro import InputError
from hetmacro._config import read_config
from hetmacro._memory import SOLUTION_BYTES, memory_limit
from hetmacro.data._consumption import FRED_SERIES
from lib.lock import take_folder
from lib.plan import BASE_MEMORY_MB, REDUCTION_MODULES, STAGES, Economy, Plan, Setting
from lib.settings import ROOT
from lib.sources import source_files
from lib.sweeps import sweep_cases
from report.summary import summary

RUNNER = "../scripts/run_step.py"
AUTHORS_FILE = "results/downloads/bbl_data_inequality.csv"
MAX_MEMORY_MB = 7500

# What the discrete-time methods import only when they run
DISCRETE_METHODS = [
    "hetmacro._discrete_methods",
    "hetmacro.reduction._equilibrium_balance",
    "hetmacro.reduction._snapshots",
    "hetmacro.solvers._moving_average",
    "hetmacro.solvers._second_order",
]


@contextlib.contextmanager
def clear_errors(place=""):
    try:
        yield
    except InputError as error:
        raise WorkflowError(f"{place}{error}") from None


with clear_errors():
    for path in workflow.config_settings.configfiles:
        read_config(Path(path))  # Snakemake lets a repeated key pass.
    # Not the configfile directive, which reads only UTF-8.
    settings = read_config(ROOT / "config/config.yaml")
    update_config(settings, config)
    plan = Plan(settings)

# Snakemake gives each job one thread of BLAS, but leaves numba all of them.
os.environ["NUMBA_NUM_THREADS"] = "1"

# However many cores are asked for, run no more jobs than there are processors and memory for.
if workflow.local_exec:
    processors = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    if (workflow.global_resources["_cores"].value or 0) > processors:
        workflow.register_resource("_cores", processors)
    if "mem_mb" not in workflow.global_resources:
        workflow.register_resource("mem_mb", int(min(0.8 * memory_limit() / 1e6, MAX_MEMORY_MB)))


onstart:
    with clear_errors():
        take_folder()
