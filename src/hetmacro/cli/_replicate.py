"""Starting the workflow, which a wheel carries inside the package."""

import json
import sys
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import yaml

from hetmacro.core import write_text
from hetmacro.data import read_config
from hetmacro.errors import InputError

CONFIG_FLAGS = ("--configfile", "--configfiles")
PATH_FLAGS = (*CONFIG_FLAGS, "--profile", "--workflow-profile")


def project_folder() -> Path:
    """Where the Snakefile is: in the installed package, or in the checkout around it."""
    package = Path(__file__).resolve().parents[1]
    bundled = package / "_project"
    return bundled if bundled.is_dir() else package.parents[1]


def snakemake_command(folder: Path, options: Sequence[str]) -> list[str]:
    """The command that runs the workflow in `folder`, with the user's targets and `options`.

    A config file or a profile that is not found from here may be one of the project's.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    project = project_folder()
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(project / "Snakefile")]
    command += ["--directory", str(folder), "--cores", "8"]
    command += ["--workflow-profile", str(project / "profiles/default")]
    last_flag = ""
    for word in _words(options):
        if word.startswith("-"):
            last_flag = word
        elif last_flag in PATH_FLAGS:
            if not Path(word).exists() and (project / word).exists():
                word = str(project / word)
            if last_flag in CONFIG_FLAGS:
                word = str(_readable(Path(word), folder))
        command.append(word)
    return command


def _words(options: Sequence[str]) -> Iterator[str]:
    """The options, with each --flag=path split in two."""
    for option in options:
        flag, equals, path = option.partition("=")
        yield from (flag, path) if equals and flag in PATH_FLAGS else (option,)


def _readable(path: Path, folder: Path) -> Path:
    """Snakemake reads only UTF-8, plain spaces and no empty file. Any other config is copied."""
    config = read_config(path)
    try:
        if config and yaml.safe_load(path.read_text(encoding="utf-8")) == config:
            return path
    except (UnicodeDecodeError, yaml.YAMLError):
        pass
    # Two configs in different folders may have one name.
    copy = folder / "results/config" / f"{path.name}-{zlib.crc32(bytes(path)):08x}.json"
    write_text(copy, json.dumps(config, default=str))
    return copy
