"""Snakemake in a copy of the repository, on one figure that takes every stage."""

import contextlib
import functools
import hashlib
import http.server
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time

import pytest

from support import ROOT

FIGURE = "figures/moll2016/reduction.csv"
TARGET = "results/scores/figure/moll2016/reduction.json"
SOLVING = {"reduce", "solve", "simulate", "figure"}


def snakemake(clone, *arguments, check=True):
    environment = os.environ | {"PYTHONPATH": str(clone / "src")}
    command = [sys.executable, "-m", "snakemake", "--cores", "8", *arguments]
    done = subprocess.run(command, cwd=clone, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done.stdout + done.stderr


def pending(clone, *arguments):
    plan = snakemake(clone, *(arguments or [TARGET]), "--dry-run")
    return set(re.findall(r"^(?:local)?rule (\w+):", plan, flags=re.MULTILINE))


@contextlib.contextmanager
def edited(path, old, new):
    original, times = path.read_text("utf-8"), path.stat()
    assert old in original
    path.write_text(original.replace(old, new, 1), "utf-8")
    yield
    path.write_text(original, "utf-8")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


def copy_of_repository(folder):
    for part in ("config", "data", "docs", "profiles", "src", "workflow", "figures", "tables"):
        shutil.copytree(ROOT / part, folder / part)
    shutil.copy(ROOT / "Snakefile", folder)
    return folder


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = copy_of_repository(tmp_path_factory.mktemp("a clone"))
    (folder / FIGURE).write_text("stale")
    snakemake(folder, TARGET)
    return folder


def test_a_fresh_clone_rebuilds_every_committed_exhibit(tmp_path):
    plan = snakemake(copy_of_repository(tmp_path), "--dry-run")
    committed = [path for path in ROOT.glob("[ft]*[e]s/**/*.csv") if "tests" not in path.parts]
    outputs = " ".join(re.findall(r"^ +output: (.*)", plan, flags=re.MULTILINE))
    assert len(committed) > 30
    assert [path for path in committed if path.relative_to(ROOT).as_posix() not in outputs] == []


def test_a_run_computes_and_logs_and_a_second_does_nothing(clone):
    assert (clone / FIGURE).read_text().startswith("panel,series,x,y\n")
    assert "stable_roots" in (clone / "results/logs/solve/ks-full.log").read_text()
    assert "Nothing to be done" in snakemake(clone, TARGET)


@pytest.mark.parametrize(
    ("file", "old", "new", "rules"),
    [
        ("src/hetmacro/exhibits/_figures.py", "#0b5394", "#000000", {"figure"}),
        ("src/hetmacro/reduction/_balanced.py", "= 500", "= 501", SOLVING),
        (
            "src/hetmacro/households/_one_asset_fd.py",
            "A household",
            "One",
            {"steady_state", "linearize"} | SOLVING,
        ),
        ("src/hetmacro/households/_two_asset_fd.py", "A household", "One", set()),
        (
            "config/config.yaml",
            "n_assets: 100",
            "n_assets: 90",
            {"steady_state", "linearize"} | SOLVING,
        ),
        ("config/config.yaml", "horizon: 50", "horizon: 30", {"simulate", "figure"}),
        ("src/hetmacro/households/_two_asset_egm.py", "A household", "One", set()),
        ("config/config.yaml", "labor_tax: 0.3", "labor_tax: 0.2", set()),
    ],
)
def test_an_edit_reruns_what_depends_on_it(clone, file, old, new, rules):
    with edited(clone / file, old, new):
        assert pending(clone) == rules


def test_an_unknown_key_stops_the_run(clone):
    assert "did you mean 'responses'" in snakemake(clone, "--config", "response=1", check=False)


def test_series_from_fred_are_downloaded_only_on_request(clone):
    target = "results/calibrate/us_data.npz"
    assert pending(clone, target) == {"calibrate"}
    assert pending(clone, target, "--config", "data={source: fred}") == {
        "calibrate",
        "download_fred",
    }


def test_the_authors_file_is_downloaded_and_checked(tmp_path):
    (served := tmp_path / "served").mkdir()
    (served / "file.csv").write_bytes(content := b"made,up\n1,2\n")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=served)
    folder = copy_of_repository(tmp_path / "clone")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def download(digest, check):
            file = f"{{url: 'http://127.0.0.1:{server.server_port}/file.csv', sha256: {digest}}}"
            config = f"data={{authors_file: {file}}}"
            return snakemake(folder, "download_inequality", "--config", config, check=check)

        refusal = download("a" * 64, check=False)
        assert "sha256" in refusal
        assert not list(folder.glob("results/downloads/*"))
        download(hashlib.sha256(content).hexdigest(), check=True)
        server.shutdown()
    assert (folder / "results/downloads/bbl_data_inequality.csv").read_bytes() == content


def test_inequality_data_add_two_variants_with_a_job_for_each_chain(clone):
    def chains(*config):
        plan = snakemake(clone, "estimation", "--dry-run", *config)
        return len(re.findall(r"^rule chain:", plan, flags=re.MULTILINE)), "download_ineq" in plan

    assert chains() == (8, False)
    assert chains("--config", "data={inequality: download}") == (16, True)


def test_a_killed_run_resumes_and_a_second_run_is_kept_out(clone):
    wanted, n_solved = (clone / FIGURE).read_bytes(), len(list(clone.glob("results/solve/*.npz")))
    (clone / TARGET).unlink()
    command = [sys.executable, "-m", "snakemake", "--cores", "1", TARGET, "--forcerun", "solve"]
    environment = os.environ | {"PYTHONPATH": str(clone / "src")}
    options = {"stderr": subprocess.DEVNULL, "start_new_session": True}
    with subprocess.Popen(command, cwd=clone, env=environment, **options) as run:
        while run.poll() is None and len(list(clone.glob("results/solve/*.npz"))) == n_solved:
            time.sleep(0.02)
        os.killpg(run.pid, signal.SIGSTOP)
        refusal = snakemake(clone, TARGET, "--forcerun", "figure", check=False)
        os.killpg(run.pid, signal.SIGKILL)
    assert "another run is at work" in refusal
    (leftover := clone / "results/solve/.ks-full.1.partial.npz").write_text("half")
    snakemake(clone, TARGET)
    assert (clone / FIGURE).read_bytes() == wanted
    assert not leftover.exists()
