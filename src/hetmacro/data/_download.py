"""Fetching one series from FRED."""

import logging
import time
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead, InvalidURL
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode
from urllib.request import urlopen

from hetmacro._errors import InputError
from hetmacro._files import atomic
from hetmacro._parameters import checked_number
from hetmacro.data._series import read_series

RETRY_PAUSES = (1.0, 3.0)  # seconds before the second and the third attempt

logger = logging.getLogger(__name__)


def download_fred(series_id: str, destination: Path, base_url: str, timeout: float = 30) -> None:
    """Save `base_url?id=series_id` as `destination`, provided that it holds that series.

    A failure raises `InputError` and leaves `destination` as it was. `timeout` is the longest
    silence from the server, in seconds.
    """
    if not base_url.lower().startswith(("http://", "https://")):
        raise InputError(f"the address must start with http:// or https://, not {base_url!r}")
    url = f"{base_url}?{urlencode({'id': series_id})}"
    body = _fetch_with_retries(url, checked_number("timeout", timeout, "(0, inf)"))
    try:
        with atomic(destination) as staged:
            staged.write_bytes(body)
            try:
                read_series(staged, series_id)
            except InputError as error:
                raise InputError(url + str(error).removeprefix(str(staged))) from None
    except OSError as error:
        raise InputError(f"{destination}: cannot be written: {error.strerror}") from None


def _fetch_with_retries(url: str, timeout: float) -> bytes:
    pauses = list(RETRY_PAUSES)
    while True:
        try:
            return _fetch(url, timeout)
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


def _fetch(url: str, timeout: float) -> bytes:
    try:
        with urlopen(url, timeout=timeout) as response:
            delimited = response.length is not None or response.chunked
            body = response.read()
    except HTTPError as error:
        error.close()
        raise
    # Without a declared length, an unfinished last line is the only sign of a dropped connection.
    if not delimited and not body.rstrip(b" ").endswith((b"\n", b">")):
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
