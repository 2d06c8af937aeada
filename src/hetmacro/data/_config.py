"""Reading a config file, however it was saved."""

import re
import unicodedata
from pathlib import Path
from typing import Any

import yaml

from hetmacro.data._text import read_text
from hetmacro.errors import InputError

MAX_CHARACTERS = 1_000_000

# Text pasted from a web page or a PDF brings spaces that YAML takes for letters, and marks that
# have no width at all.
ODD_SPACE = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
# Punctuation that passes for YAML's own: dashes, curly quotes and full-width signs.
LOOKALIKE = re.compile("[\u2010-\u2015\u2212\u2018\u2019\u201c\u201d\uff01-\uff5e]")


def read_config(path: str | Path) -> dict[str, Any]:
    """Read a YAML config file, in any common encoding.

    No-break and other Unicode spaces count as ordinary ones, except inside a key or a value.
    Bad syntax, or a key that is given twice, raises an `InputError` that names the line.

    Args:
        path: the file.

    Returns:
        Its keys and values. An empty file gives an empty dictionary.
    """
    text = read_text(Path(path))
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"{path}: a config file may have at most {MAX_CHARACTERS:,} characters")
    try:
        config = yaml.load(_with_plain_spaces(text), _Loader)
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(f"{path}: {place}{error.problem}{_likely_cause(text, error)}") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(config, dict | None):
        raise InputError(f"{path}: expected lines of the form `key: value`{_likely_cause(text)}")
    return config or {}


def _with_plain_spaces(text: str) -> str:
    """The text as it looks, with ordinary spaces. A file's name keeps the spaces inside it."""
    visible = [at for at, character in enumerate(text) if not INVISIBLE.match(character)]
    plain = ODD_SPACE.sub(" ", INVISIBLE.sub("", text))
    # PyYAML refuses a tab even after a key, where it is harmless. In an indentation it is not.
    plain = re.sub(r"(?<=\S)[ \t]+", lambda gap: " " * len(gap[0]), plain)
    characters = list(plain)
    for token in yaml.scan(plain):
        if isinstance(token, yaml.ScalarToken):
            start, end = token.start_mark.index, token.end_mark.index
            as_written = text[visible[start] : visible[end - 1] + 1]
            # A value that runs over several lines has indentation of its own.
            as_written = re.sub(r"\n\s+", lambda gap: ODD_SPACE.sub(" ", gap[0]), as_written)
            characters[start:end] = [as_written] + [""] * (end - start - 1)
    return "".join(characters)


def _likely_cause(text: str, error: Any = None) -> str:
    """A remark on a slip that is hard to see, in the lines that YAML's `error` points to."""
    lines = text.split("\n")
    suspects = range(len(lines))
    if error is not None and error.problem_mark:
        noticed = error.problem_mark.line
        # YAML often notices a slip only on the next line.
        suspects = suspects[max(noticed - 1, 0) : noticed + 1]
    for at in reversed(suspects):
        line = re.sub(r"(^|\s)#.*", "", lines[at])
        lookalike = LOOKALIKE.search(line)
        if lookalike:
            name = unicodedata.name(lookalike[0]).lower()
            return f"; line {at + 1} has {lookalike[0]!r} ({name}), so retype it as plain ASCII"
        if re.match(r"\s*\t\s*\S", line):
            return f"; line {at + 1} is indented with a tab, so use spaces"
        if re.match(r"\s*[\w-]+:[^\s/\\]", line):
            return f"; line {at + 1} needs a space after its colon"
    return ""


class _Loader(yaml.SafeLoader):  # type: ignore[misc]
    """Refuses a repeated key, where PyYAML would silently keep the last value."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)
