import hashlib
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from hetmacro import InputError
from hetmacro.data import _download, download_checked, download_fred

BODY = b"observation_date,GDPDEF\n2000-01-01,71.25\n2000-04-01,72.50\n"
PAGE = b"<!DOCTYPE html><html>Down for maintenance</html>"


def reply(status=200, body=BODY, length="exact"):
    def send(handler):
        handler.send_response(status)
        if length is not None:
            handler.send_header("Content-Length", str(len(body) if length == "exact" else length))
        handler.end_headers()
        handler.wfile.write(body)

    return send


def stall(handler):
    handler.server.finished.wait(10)


def hang_up(handler):
    pass


class Handler(BaseHTTPRequestHandler):
    """Gives the server's replies in turn, and repeats the last."""

    def do_GET(self):
        replies = self.server.replies
        self.server.requests.append(self.path)
        (replies.pop(0) if len(replies) > 1 else replies[0])(self)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def direct_and_without_pauses(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(_download, "RETRY_PAUSES", (0,) * len(_download.RETRY_PAUSES))


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/graph.csv"
        server.replies, server.requests, server.finished = [reply()], [], threading.Event()
        thread = threading.Thread(target=server.serve_forever, args=(0.005,))
        thread.start()
        yield server
        server.finished.set()
        server.shutdown()
        thread.join()


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "deflator.csv"
    path.write_bytes(b"earlier")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_fails(destination, url, cause, timeout=10):
    before = contents(destination.parent)
    with pytest.raises(InputError) as raised:
        download_fred("GDPDEF", destination, url, timeout)
    (message,) = str(raised.value).splitlines()
    assert message.startswith(f"{url}?id=GDPDEF: ")
    assert cause in message
    assert contents(destination.parent) == before


@pytest.mark.parametrize("length", ["exact", None])
def test_success_creates_the_folder(server, tmp_path, length):
    server.replies = [reply(length=length)]
    download_fred("GDPDEF", tmp_path / "new" / "deflator.csv", server.url)
    assert contents(tmp_path / "new") == {"deflator.csv": BODY}
    assert server.requests == ["/graph.csv?id=GDPDEF"]


@pytest.mark.parametrize(
    "failure",
    [reply(500), reply(429), reply(body=BODY[:-3], length=len(BODY)), hang_up],
    ids=["500", "429", "truncated", "hang-up"],
)
def test_a_transient_failure_is_retried(server, earlier, failure):
    server.replies = [failure, reply()]
    download_fred("GDPDEF", earlier, server.url)
    assert contents(earlier.parent) == {earlier.name: BODY}
    assert len(server.requests) == 2


FAILURES = {
    "404": (reply(404), "HTTP 404 Not Found", 1),
    "500": (reply(500), "HTTP 500 Internal Server Error (3 attempts)", 3),
    "truncated": (reply(body=BODY[:-3], length=len(BODY)), "cut short", 3),
    "truncated, no length": (reply(body=BODY[:-3], length=None), "cut short", 3),
    "hang-up": (hang_up, "the connection failed", 3),
    "html": (reply(body=PAGE), "an HTML page", 1),
    "html, no length": (reply(body=PAGE, length=None), "an HTML page", 1),
    "empty": (reply(body=b""), "the file is empty", 1),
    "other series": (reply(body=BODY.replace(b"GDPDEF", b"M2")), "unknown column 'GDPDEF'", 1),
    "text": (reply(body=BODY.replace(b"72.50", b"n/a")), "line 3: 'n/a'", 1),
}


@pytest.mark.parametrize(("answer", "cause", "attempts"), FAILURES.values(), ids=FAILURES)
def test_a_failure_keeps_the_earlier_file(server, earlier, answer, cause, attempts):
    server.replies = [answer]
    assert_fails(earlier, server.url, cause)
    assert len(server.requests) == attempts


def test_a_failure_creates_no_file(server, tmp_path):
    server.replies = [reply(body=PAGE)]
    assert_fails(tmp_path / "deflator.csv", server.url, "an HTML page")


def test_timeout(server, earlier):
    server.replies = [stall]
    assert_fails(earlier, server.url, "no answer within 0.05 s (3 attempts)", timeout=0.05)


def test_closed_port(earlier):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    assert_fails(earlier, f"http://127.0.0.1:{port}/graph.csv", "refused (3 attempts)")


def test_unwritable_destination(server, earlier):
    with pytest.raises(InputError, match=r"inside\.csv: cannot be written"):
        download_fred("GDPDEF", earlier / "inside.csv", server.url)


def test_bad_arguments_send_nothing(server, earlier):
    with pytest.raises(InputError, match="must start with http:// or https://"):
        download_fred("GDPDEF", earlier, server.url.removeprefix("http://"))
    with pytest.raises(InputError, match="is not a valid address"):
        download_fred("GDPDEF", earlier, server.url + " two words")
    with pytest.raises(InputError, match="timeout must lie in"):
        download_fred("GDPDEF", earlier, server.url, timeout=0)
    assert not server.requests


MADE_UP = b"a,b\n1,2"
DIGEST = hashlib.sha256(MADE_UP).hexdigest()


@pytest.mark.parametrize("length", ["exact", None])
def test_checked_download_retries_and_saves_the_bytes(server, earlier, length):
    server.replies = [
        reply(503),
        reply(body=MADE_UP[:-1], length=None),
        reply(200, MADE_UP, length),
    ]
    download_checked(server.url, DIGEST.upper(), earlier)
    assert contents(earlier.parent) == {earlier.name: MADE_UP}
    assert server.requests == ["/graph.csv"] * 3


def test_a_wrong_hash_leaves_nothing_behind(server, earlier):
    found = hashlib.sha256(BODY).hexdigest()
    for destination in (earlier, earlier.parent / "new" / "file.csv"):
        with pytest.raises(InputError, match=f"not the expected file.* is {found}, not {DIGEST}"):
            download_checked(server.url, DIGEST, destination)
    assert contents(earlier.parent) == {earlier.name: b"earlier"}


def test_a_malformed_hash_sends_nothing(server, earlier):
    with pytest.raises(InputError, match="sha256 must be 64 hexadecimal digits"):
        download_checked(server.url, DIGEST[:-1], earlier)
    assert not server.requests


@pytest.mark.parametrize("length", ["exact", None])
def test_an_answer_beyond_the_size_limit(server, earlier, monkeypatch, length):
    monkeypatch.setattr(_download, "MAX_TABLE_BYTES", len(BODY) - 1)
    server.replies = [reply(length=length)]
    assert_fails(earlier, server.url, "larger than the limit")
    assert len(server.requests) == 1
