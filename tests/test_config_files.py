import json
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from hetmacro import InputError
from hetmacro.cli._replicate import snakemake_command
from hetmacro.data import read_config
from lib.settings import Settings
from steps import whole_plan
from support import ROOT

TEXT = """# Größe
estimation:
  tolerance: 1e-3
  sampler: {draws: 2e4}
models:
  bkm-ra: {tfp_volatility: 1e-3}
data:
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_config_saved_on_windows_reaches_snakemake_as_utf8(tmp_path, encoding):
    (path := tmp_path / "my config.yaml").write_text(TEXT, encoding, newline="\r\n")
    passed = Path(snakemake_command(tmp_path, [f"--configfile={path}"])[-1])
    assert (passed == path) == encoding.startswith("utf-8")
    if passed != path:
        assert json.loads(passed.read_text("utf-8")) == read_config(path)
    settings = Settings(read_config(passed))
    assert (settings["estimation.tolerance"], settings["estimation.sampler.draws"]) == (
        0.001,
        20000,
    )
    assert settings.model("bkm-ra").tfp_volatility == 0.001


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("models:\n\ttwo-asset: {}\n", "line 2: found character .* indented with a tab"),
        ("a: 1\nb: 2\na: 3\n", "line 3: the key 'a' is given twice"),
        ("- a\n", "expected lines of the form"),
        ("a: 1\nb：2\nc: 3\n", r"line 3: .* line 2 has '：' \(fullwidth colon\)"),
        ("a: 1\nb:2\nc: 3\n", "line 3: .* line 2 needs a space after its colon"),
        ("a:1\n", "expected lines .* line 1 needs a space after its colon"),
    ],
)
def test_a_broken_config_is_named_with_its_line(tmp_path, text, message):
    (path := tmp_path / "broken.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"broken\.yaml: {message}"):
        snakemake_command(tmp_path, ["--configfile", str(path)])


SPACED = """data: \x20
  source: fred # a comment
\x20
  files: {output: a.csv, services: b.csv}
  inequality :
    - income.csv
    - 'wealth.csv'\x20
job_per_seed: true\x20
"""
SPACES = [" ", "\u00a0", "\u202f", "\u2009", "\u3000", "\u200b ", " \ufeff"]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.data())
def test_any_space_is_read_as_it_looks(tmp_path_factory, data):
    pasted = "".join(data.draw(st.sampled_from(SPACES)) if c == " " else c for c in SPACED)
    (path := tmp_path_factory.getbasetemp() / "pasted.yaml").write_text(pasted, "utf-8")
    assert read_config(path) == yaml.safe_load(SPACED)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a:\u00a0my\u00a0data.csv\u00a0\n", "my\u00a0data.csv"),
        ('a:\u00a0"\u00a0x:\u200b\ty"\n', "\u00a0x:\u200b\ty"),
        ("a:\u00a0|\n\u00a0\u00a0x\u00a0y\n", "x\u00a0y\n"),
        ("a:\t3\t# three\n", 3),
    ],
)
def test_a_value_keeps_the_spaces_inside_it(tmp_path, text, value):
    (path := tmp_path / "pasted.yaml").write_text(text, "utf-8")
    assert read_config(path) == {"a": value}


def test_snakemake_gets_each_pasted_config_as_it_looks(tmp_path):
    paths = [tmp_path / folder / "config.yaml" for folder in ("one", "two")]
    for seed, path in enumerate(paths):
        path.parent.mkdir()
        path.write_text(f"estimation:\n  seed:\u00a0{seed}\n  chains: 2\n", "utf-8")
    passed = snakemake_command(tmp_path, ["--configfile", *map(str, paths)])[-2:]
    assert [json.loads(Path(path).read_text("utf-8")) for path in passed] == [
        {"estimation": {"seed": seed, "chains": 2}} for seed in (0, 1)
    ]


def test_plain_snakemake_reads_a_pasted_config_before_its_options(tmp_path):
    (path := tmp_path / "pasted.yaml").write_text("estimation:\n\u00a0\u00a0seed: 70\n", "utf-8")
    command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--dry-run"]
    command += ["results/chain/rank-78.npz", "--configfile", path]
    command += ["--config", "estimation={chains: 9}"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "name=rank-78" in run.stdout, run.stdout + run.stderr


def test_a_no_break_space_from_the_command_line_is_named():
    with pytest.raises(InputError, match=r"data\.source:.*holds a no-break space"):
        Settings({"data": yaml.safe_load("{source:\u00a0fred}")})


@pytest.mark.parametrize("given", ["both.csv", ["income.csv", "wealth.csv"]])
def test_every_file_of_shares_is_an_input_of_its_step(given):
    step = whole_plan({"data": {"inequality": given}}).find("calibrate", "inequality")
    assert step.files[1:] == ([given] if isinstance(given, str) else given)


@pytest.mark.parametrize("given", [[], [3], ["a.csv", None]])
def test_a_list_of_files_must_name_files(given):
    with pytest.raises(InputError, match=r"config key data\.inequality"):
        Settings({"data": {"inequality": given}})


def test_the_projects_configs_and_profiles_are_found_from_anywhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options = ["--configfile", "config/long.yaml", "--profile", "profiles/slurm", "-n", "config"]
    command = snakemake_command(Path("my results"), options)
    assert command[-5::2] == [
        str(ROOT / "config/long.yaml"),
        str(ROOT / "profiles/slurm"),
        "config",
    ]
    assert Settings(read_config(ROOT / "config/long.yaml")).model("bbl-hank").n_nodes == 140_800
