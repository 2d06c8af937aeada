import json
from pathlib import Path

import pytest

from hetmacro import InputError
from hetmacro.cli._replicate import snakemake_command
from hetmacro.data import read_config
from lib.settings import Settings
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
        ("models:\n\ttwo-asset: {}\n", r"line 2: found character"),
        ("a: 1\nb: 2\na: 3\n", "line 3: the key 'a' is given twice"),
        ("- a\n", "expected lines of the form"),
    ],
)
def test_a_broken_config_is_named_with_its_line(tmp_path, text, message):
    (path := tmp_path / "broken.yaml").write_text(text)
    with pytest.raises(InputError, match=rf"broken\.yaml: {message}"):
        snakemake_command(tmp_path, ["--configfile", str(path)])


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
