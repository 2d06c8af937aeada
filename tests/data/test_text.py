import pytest

from hetmacro import InputError
from hetmacro.data._text import MAX_TEXT_BYTES, read_text

TEXT = "# café, 5 €\nfile: données.csv\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_gives_the_same_text(tmp_path, caplog, encoding, newline):
    path = tmp_path / "config.yaml"
    path.write_text(TEXT, encoding, newline=newline)
    assert read_text(path) == TEXT
    assert ("read as Windows-1252" in caplog.text) == (encoding == "cp1252")


def test_faults_name_the_file(tmp_path):
    path = tmp_path / "config.yaml"
    with pytest.raises(InputError, match=r"config\.yaml: cannot be read: No such file"):
        read_text(path)
    path.write_bytes(b"\xef\xbb\xbfa: 1\nb: \xe9\n")
    with pytest.raises(InputError, match=r"config\.yaml: line 2: not valid UTF-8"):
        read_text(path)
    with path.open("wb") as file:
        file.truncate(MAX_TEXT_BYTES + 1)
    with pytest.raises(InputError, match=r"config\.yaml: larger than the limit of 10 MB"):
        read_text(path)
