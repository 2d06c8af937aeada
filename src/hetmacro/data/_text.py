"""From a user's file to text, whichever encoding it was saved in."""

import codecs
import logging
import os
import re
from pathlib import Path

from hetmacro.errors import InputError

MEGABYTE = 10**6
MAX_TEXT_BYTES = 10 * MEGABYTE
MAX_TABLE_BYTES = 500 * MEGABYTE

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}
LEGACY = "Windows-1252"
# Full-width forms of ASCII, and the invisible characters that pasting leaves behind.
_PLAIN = {0xFEE0 + code: code for code in range(0x21, 0x7F)} | dict.fromkeys(
    (0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF)
)

logger = logging.getLogger(__name__)


def read_text(path: Path) -> str:
    """The text of a small file, without a byte-order mark and with "\\n" ending its lines.

    A legacy code page does not identify itself. It is read as Windows-1252, with a warning.
    """
    text, encoding = decode(read_bytes(path, MAX_TEXT_BYTES), path)
    if encoding == LEGACY:
        logger.warning("%s: not UTF-8, so read as %s; save it as UTF-8 to be sure", path, LEGACY)
    return text


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file, provided that it has at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            # A pipe has no size to ask for, so the reading is bounded too.
            if os.fstat(file.fileno()).st_size <= limit:
                content = file.read(limit + 1)
                if len(content) <= limit:
                    return content
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    raise InputError(f"{path}: {beyond(limit)}")


def trimmed(cell: str) -> str:
    return (cell if cell.isascii() else cell.translate(_PLAIN)).strip()


def beyond(limit: int) -> str:
    return f"larger than the limit of {limit / MEGABYTE:g} MB"


def decode(content: bytes, path: Path) -> tuple[str, str]:
    """The text and the name of its encoding. `path` is for messages."""
    marked = _marked_encoding(content)
    encoding = marked or "UTF-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if marked:
            line = content[: error.start].decode(marked).count("\n") + 1
            raise InputError(f"{path}: line {line}: not valid {marked} text") from None
        encoding = LEGACY
        text = content.decode(encoding, errors="replace")
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    control = re.search(r"[\x00-\x08]", text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{path}: line {line}: binary data, not text")
    return text, encoding


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    start = content[:4096]
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
