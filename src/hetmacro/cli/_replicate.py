"""Starting the workflow, which a wheel carries inside the package."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path

from hetmacro._config import read_config
from hetmacro._errors import InputError
from hetmacro._files import write_text

CONFIG_FLAGS = ("--configfile", "--configfiles")
PROFILE_FLAGS = ("--profile", "--workflow-profile")


def project_folder() -> Path:
    """Where the Snakefile is: in the installed package, or in the checkout around it."""
    package = Path(__file__).resolve().parent
    return bundled if (bundled := package / "_project").is_dir() else package.parents[1]


def snakemake_command(folder: Path, options: Sequence[str]) -> list[str]:
    """Runs in `folder`. A config file or a profile that is not found here may be the project's."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    project, flag = project_folder(), ""
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(project / "Snakefile")]
    command += ["--directory", str(folder), "--cores", "8"]
    command += ["--workflow-profile", str(project / "profiles/default")]
    for option in options:
        name, equals, value = option.partition("=")
        for word in [name, value] if equals and name in CONFIG_FLAGS + PROFILE_FLAGS else [option]:
            if word.startswith("-"):
                flag = word
            elif flag in CONFIG_FLAGS + PROFILE_FLAGS:
                if not Path(word).exists() and (project / word).exists():
                    word = str(project / word)
                word = str(_readable(Path(word), folder)) if flag in CONFIG_FLAGS else word
            command.append(word)
    return command


def _readable(path: Path, folder: Path) -> Path:
    """Snakemake reads only UTF-8, and no empty file. It gets a copy of any other config."""
    config = read_config(path)
    try:
        if config and "\0" not in path.read_text(encoding="utf-8"):
            return path
    except UnicodeDecodeError:
        pass
    copy = folder / "results/config" / f"{path.name}.json"
    write_text(copy, json.dumps(config, default=str))
    return copy
