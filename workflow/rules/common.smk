import contextlib
import functools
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
from lib.jobs import run_job
from lib.lock import take_folder
from lib.plan import BASE_MEMORY_MB, REDUCTION_MODULES, STAGES, Economy, Plan, Setting
from lib.settings import ROOT
from lib.sources import source_files
from lib.sweeps import sweep_cases
from report.summary import summary

AUTHORS_FILE = "results/downloads/bbl_data_inequality.csv"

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

start = functools.partial(run_job, preload=workflow.is_main_process)


onstart:
    with clear_errors():
        take_folder()
