"""Jobs that start and end in several threads at once."""

import subprocess
import sys

from support import ROOT

MANY_SHORT_JOBS = """
import multiprocessing
from concurrent.futures import ThreadPoolExecutor
from lib.jobs import run_to_the_end

def exit_code(_):
    process = multiprocessing.get_context("forkserver").Process(target=int)
    run_to_the_end(process)
    return process.exitcode

print(set(ThreadPoolExecutor(8).map(exit_code, range(200))))
"""


def test_no_job_loses_its_exit_code():
    paths = [str(ROOT / "workflow"), str(ROOT / "workflow/scripts")]
    program = f"import sys; sys.path[:0] = {paths!r}\n{MANY_SHORT_JOBS}"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.strip() == "{0}", done.stderr
