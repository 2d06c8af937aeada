"""Fetching a series from FRED, or a file whose hash is known."""

import hashlib
import logging
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead, InvalidURL
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode
from urllib.request import urlopen

from hetmacro.core import atomic
from hetmacro.data._series import read_series
from hetmacro.data._text import MAX_TABLE_BYTES, beyond
from hetmacro.errors import InputError
from hetmacro.numerics import POSITIVE, checked_number

RETRY_PAUSES = (1.0, 3.0)  # seconds before the second and the third attempt

logger = logging.getLogger(__name__)


def download_fred(
    series_id: str, destination: str | Path, base_url: str, timeout: float = 30
) -> None:
    """Download one series from FRED, and save it if it can be read as that series.

    A failure that may pass is tried again. Any other raises `InputError`, and leaves `destination`
    as it was.

    Args:
        series_id: FRED's id, such as "GDPDEF".
        destination: the CSV file to write.
        base_url: the address to which `?id=series_id` is added.
        timeout: the longest silence from the server, in seconds.
    """
    url = f"{base_url}?{urlencode({'id': series_id})}"
    body = _fetch_with_retries(url, timeout, _ends_a_line)
    with _staged(body, Path(destination)) as staged:
        try:
            read_series(staged, series_id)
        except InputError as error:
            raise InputError(url + str(error).removeprefix(str(staged))) from None


def download_checked(url: str, sha256: str, destination: str | Path, timeout: float = 30) -> None:
    """Download a file, and save it if it has the expected hash.

    Failures are handled as in `download_fred`.

    Args:
        url: an http or https address.
        sha256: the file's hash, as 64 hexadecimal digits.
        destination: the file to write.
        timeout: the longest silence from the server, in seconds.
    """
    if not re.fullmatch(r"[0-9a-fA-F]{64}", sha256):
        raise InputError(f"sha256 must be 64 hexadecimal digits, not {sha256!r}")

    def is_expected(body: bytes) -> bool:
        return hashlib.sha256(body).hexdigest() == sha256.lower()

    body = _fetch_with_retries(url, timeout, lambda body: is_expected(body) or _ends_a_line(body))
    if not is_expected(body):
        raise InputError(
            f"{url}: not the expected file, so it was not saved: "
            f"its sha256 is {hashlib.sha256(body).hexdigest()}, not {sha256}"
        )
    with _staged(body, Path(destination)):
        pass


@contextmanager
def _staged(body: bytes, destination: Path) -> Iterator[Path]:
    """A file that holds `body`, and becomes `destination` unless the block raises."""
    try:
        with atomic(destination) as staged:
            staged.write_bytes(body)
            yield staged
    except OSError as error:
        raise InputError(f"{destination}: cannot be written: {error.strerror}") from None


def _ends_a_line(body: bytes) -> bool:
    return body.rstrip(b" ").endswith((b"\n", b">"))


def _fetch_with_retries(url: str, timeout: float, looks_whole: Callable[[bytes], bool]) -> bytes:
    if not url.lower().startswith(("http://", "https://")):
        raise InputError(f"the address must start with http:// or https://, not {url!r}")
    timeout = checked_number("timeout", timeout, POSITIVE)
    pauses = list(RETRY_PAUSES)
    while True:
        try:
            return _fetch(url, timeout, looks_whole)
        except InputError:
            raise
        except (ValueError, InvalidURL) as error:
            raise InputError(f"{url!r} is not a valid address: {error}") from None
        except (OSError, HTTPException) as error:
            cause = _describe(error, timeout)
            if not _is_transient(error):
                raise InputError(f"{url}: {cause}") from None
            if not pauses:
                raise InputError(f"{url}: {cause} ({len(RETRY_PAUSES) + 1} attempts)") from None
            logger.info("%s: %s; trying again", url, cause)
            time.sleep(pauses.pop(0))


def _fetch(url: str, timeout: float, looks_whole: Callable[[bytes], bool]) -> bytes:
    try:
        with urlopen(url, timeout=timeout) as response:
            declared, chunked = response.length, response.chunked
            too_large = declared is not None and declared > MAX_TABLE_BYTES
            body = b"" if too_large else response.read(MAX_TABLE_BYTES + 1)
    except HTTPError as error:
        error.close()
        raise
    if too_large or len(body) > MAX_TABLE_BYTES:
        raise InputError(f"{url}: {beyond(MAX_TABLE_BYTES)}")
    # Without a declared length, the content is the only sign of a dropped connection.
    whole = (chunked or looks_whole(body)) if declared is None else len(body) == declared
    if not whole:
        raise IncompleteRead(body)
    return body


def _is_transient(error: Exception) -> bool:
    if not isinstance(error, HTTPError):
        return True
    busy = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)
    return error.code in busy or error.code >= HTTPStatus.INTERNAL_SERVER_ERROR


def _describe(error: Exception, timeout: float) -> str:
    if isinstance(error, HTTPError):
        return " ".join(f"HTTP {error.code} {error.reason}".split())
    reason = error.reason if isinstance(error, URLError) else error
    if isinstance(reason, TimeoutError):
        return f"no answer within {timeout:g} s"
    if isinstance(reason, IncompleteRead):
        return "the answer was cut short"
    return " ".join(f"the connection failed: {reason}".split())
