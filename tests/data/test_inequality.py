"""Every number here is made up. Only the layouts are those of WID and of the authors' file."""

from contextlib import nullcontext

import numpy as np
import openpyxl
import pandas as pd
import pytest

from hetmacro import DataWarning, InputError
from hetmacro.data import inequality_data

QUARTERS = pd.period_range("2000Q2", "2004Q1", freq="Q", name="quarter")
AGGREGATES = pd.DataFrame({"output": np.arange(16.0)}, QUARTERS)
YEARS = range(1999, 2005)
SHARES = {
    "sptinc": {year: 0.4 * np.exp(0.01 * (year - 2000)) for year in YEARS},
    "shweal": {year: 0.7 * np.exp(-0.02 * (year - 2000)) for year in YEARS},
}
TITLES = {"sptinc": "Pre-tax national income", "shweal": "Net personal wealth"}
BANNER = ["Downloaded from wid.world on 01-02-2024 at 10:00:00"]


def bulk(variable="{}j992"):
    rows = [["country", "variable", "percentile", "year", "value", "age", "pop"]]
    for code, values in SHARES.items():
        for year, value in values.items():
            rows += [
                ["US", variable.format(code), "p90p100", year, value, 992, "j"],
                ["US", variable.format(code), "p99p100", year, 0.2, 992, "j"],
                ["FR", variable.format(code), "p90p100", year, 0.3, 992, "j"],
                ["US", f"{code}i992", "p90p100", year, 0.5, 992, "i"],
                ["US", f"a{code[1:]}j992", "p90p100", year, 12345.6, 992, "j"],
            ]
    return rows


def long():
    rows = [BANNER]
    for code, values in SHARES.items():
        for country, iso, scale in (("France", "FR", 0.5), ("USA", "US", 1)):
            label = f"{code}_p90p100_z_{iso}\n{TITLES[code]} \nTop 10% | share"
            rows += [[country, label, "p90p100", y, scale * x] for y, x in values.items()]
    return rows


def wide(label="{code}_z_{iso}\n{title} \nTop 10% | share\n{country}"):
    labels = [
        label.format(code=code, iso=iso, title=title, country=country)
        for code, title in TITLES.items()
        for iso, country in (("FR", "France"), ("US", "USA"))
    ]
    # The website gives each indicator its own rows.
    return [
        BANNER,
        ["Percentile", "Year", *labels],
        *(["p90p100", year, 0.3, value, "", ""] for year, value in SHARES["sptinc"].items()),
        *(["p90p100", year, "", "", 0.5, value] for year, value in SHARES["shweal"].items()),
        ["p99p100", 2001, 0.1, 0.2, 0.2, 0.3],
    ]


def plain(scale=1):
    rows = [[y, scale * SHARES["shweal"][y], scale * SHARES["sptinc"][y]] for y in YEARS]
    return [["Year", "Top wealth share", "top_income_share"], *rows]


def authors():
    names = "Ygrowth Igrowth Cgrowth N wgrowth RB pi sigma2 w90share I90share Tgrowth tauprog"
    rows = [[j + t / 1000 for j in range(12)] for t in range(261)]
    for t, row in enumerate(rows):
        if t % 4:
            row[8] = row[9] = row[11] = "NaN"
    return [names.split(), *rows]


def save(folder, rows, kind="csv", name="shares"):
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path := folder / f"{name}.xlsx")
        return path

    def field(cell):
        if isinstance(cell, float) and kind == "european":
            return str(cell).replace(".", ",")
        return f'"{cell}"' if "\n" in str(cell) else str(cell)

    content = "\n".join(";".join(map(field, row)) for row in rows)
    path = folder / f"{name}.csv"
    path.write_bytes(content.upper().encode("utf-16") if kind == "european" else content.encode())
    return path


LAYOUTS = {
    "bulk": bulk(),
    "bulk, older codes": bulk("{}992j"),
    "long": long(),
    "long with a header": [
        BANNER,
        ["Country", "Variable", "Percentile", "Year", "Value"],
        *long()[1:],
    ],
    "wide": wide(),
    "wide, codes only": wide("{code}_992_j_{iso}"),
    "wide, titles only": wide("{title} \nTop 10% | share\n{country}"),
    "plain": plain(),
    "plain, in percent": plain(100),
    "wide, titles with the unit": wide("{title} \nTop 10% | share | equal split\n{country}"),
    "bulk, default codes": bulk("{}_z"),
    "plain, each with its years": [
        ["year", "top_income_share", "year", "top_wealth_share"],
        *([y, SHARES["sptinc"][y], y + 1, SHARES["shweal"][y + 1]] for y in YEARS[:-1]),
    ],
}
WITHOUT_A_UNIT = ("long", "long with a header", "wide", "wide, titles only")


def assert_shares(frame):
    trend = pd.Series([-1.5, -0.5, 0.5, 1.5], QUARTERS[2::4])
    expected = AGGREGATES.assign(top_income_share=trend, top_wealth_share=-2 * trend)
    pd.testing.assert_frame_equal(frame, expected, atol=1e-10)


@pytest.mark.parametrize("kind", ["csv", "european", "xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_shares_in_closed_form(tmp_path, layout, kind):
    with pytest.warns(DataWarning) if layout in WITHOUT_A_UNIT else nullcontext():
        frame = inequality_data(save(tmp_path, LAYOUTS[layout], kind), AGGREGATES)
    assert_shares(frame)
    assert frame.attrs["source"] == ("a table of shares" if "plain" in layout else "a WID export")
    assert list(AGGREGATES) == ["output"]
    assert not AGGREGATES.attrs


def export(code, kind="992_j", values=None):
    label = f"{code}_{kind}_US\n{TITLES[code]}\nTop 10% | share | adults | equal split\nUSA"
    rows = (["p90p100", year, value] for year, value in (values or SHARES[code]).items())
    return [BANNER, ["Percentile", "Year", label], *rows]


def save_all(folder, files):
    return [save(folder, rows, name=f"file{i}") for i, rows in enumerate(files)]


OTHER_VALUES = dict.fromkeys(YEARS, 0.5)
LISTS = {
    "income first": [export("sptinc"), export("shweal")],
    "wealth first": [export("shweal"), export("sptinc")],
    "a list of one": [bulk()],
    "the same series twice": [bulk(), export("shweal")],
    "an export and a table": [export("sptinc"), [row[:2] for row in plain(100)]],
    "two tables": [[row[:2] for row in plain()], [row[::2] for row in plain()]],
    "a stated unit goes first": [export("shweal", "z", OTHER_VALUES), bulk()],
}


@pytest.mark.parametrize("files", LISTS.values(), ids=LISTS)
def test_shares_from_a_list_of_files(tmp_path, files):
    paths = save_all(tmp_path, files)
    assert_shares(inequality_data(paths, AGGREGATES))
    assert_shares(inequality_data((*map(str, paths), paths[0]), AGGREGATES))


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ([], "the list of files with the top shares is empty"),
        ([export("sptinc")], r"file0\.csv: no values of shweal .* list both files"),
        ([export("shweal")] * 2, r"file0\.csv and .*file1\.csv: no values of sptinc"),
        ([bulk(), authors()], r"file1\.csv: the authors' file .* give it alone"),
        (
            [bulk(), export("shweal", values=OTHER_VALUES)],
            r"file1\.csv: .* a second series of shweal .* differs from the one in .*file0\.csv",
        ),
    ],
)
def test_lists_that_do_not_give_each_share_once(tmp_path, files, cause):
    with pytest.raises(InputError, match=cause):
        inequality_data(save_all(tmp_path, files), AGGREGATES)


@pytest.mark.parametrize("vague", SHARES)
def test_wids_default_series_is_taken_with_a_warning(tmp_path, vague):
    files = [export(code, "z" if code == vague else "992_j") for code in SHARES]
    with pytest.warns(DataWarning, match=f"'{vague}_z_US' .* individuals .* export {vague}") as got:
        assert_shares(inequality_data(save_all(tmp_path, files), AGGREGATES))
    assert [warning.filename for warning in got] == [__file__]


def test_a_year_that_wid_lacks_is_unobserved(tmp_path, caplog):
    rows = [row for row in bulk() if (row[1], row[3]) != ("sptincj992", 2001)]
    share = inequality_data(save(tmp_path, rows), AGGREGATES)["top_income_share"]
    np.testing.assert_allclose(share.iloc[2::4], np.array([0, np.nan, 2, 3]) - 5 / 3)
    assert "no top_income_share for 2001" in caplog.text


@pytest.mark.parametrize("kind", ["csv", "european", "xlsx"])
def test_the_authors_file_replaces_the_aggregates(tmp_path, kind):
    frame = inequality_data(save(tmp_path, authors(), kind), AGGREGATES)
    names = "output consumption investment wage hours inflation rate"
    names += " top_income_share top_wealth_share income_risk progressivity"
    assert list(frame) == names.split()
    pd.testing.assert_index_equal(frame.index, QUARTERS)
    columns = np.array([0, 2, 1, 4, 3, 6, 5, 9, 8, 7, 11])
    np.testing.assert_allclose(frame.loc["2000Q4"], 100 * columns + 4 * 46 / 10)
    assert frame.count().tolist() == [16] * 7 + [4, 4, 16, 4]
    assert frame.attrs["source"] == "the authors' file"


def changed(rows, row, column, value):
    rows[row][column] = value
    return rows


FAULTS = {
    "no values of shweal": [row for row in bulk() if "shweal" not in row[1]],
    "no values of sptinc": wide("{code}_992_t_{iso}"),
    "line 62: the year 1999 is repeated for sptinc": [*bulk(), bulk()[1]],
    "a second series of sptinc": wide("{code}_z_US"),
    "line 2: 'x' is not a year": changed(bulk(), 1, 3, "x"),
    "line 7: 'high' in column 'value' is not a number": changed(bulk(), 6, 4, "high"),
    "line 7: top_income_share must lie between 0.1 and 1, not '41'": changed(bulk(), 6, 4, 41),
    "line 1: unknown column 'value'": changed(bulk(), 0, 4, "amount"),
    "top_income_share needs values for two years from 2000Q2 to 2004Q1": plain()[:3],
    "line 4: a gap from 2000 to 2002": plain()[:3] + plain()[4:],
    "unknown column 'top_income_share'; did you mean": changed(plain(), 0, 2, "top_income"),
    "in 261 rows without dates, but this has 260": authors()[:-1],
    "line 1: unknown column 'RB'": changed(authors(), 0, 5, "R"),
    "line 2: '#DIV/0!' in column 'Ygrowth'": changed(authors(), 1, 0, "#DIV/0!"),
    "column 'tauprog' has no values": [authors()[0], *([*row[:-1], ""] for row in authors()[1:])],
    "line 3: a top share in 1955Q1": changed(authors(), 2, 8, 0.5),
    "expected the header of a WID export": [["a", "b"], [1, 2]],
}


@pytest.mark.parametrize("cause", FAULTS)
def test_faults_name_file_place_and_cause(tmp_path, cause):
    path = save(tmp_path, FAULTS[cause])
    with pytest.raises(InputError) as raised:
        inequality_data(path, AGGREGATES)
    (message,) = str(raised.value).splitlines()
    assert message.startswith(f"{path}: ")
    assert cause in message


def test_a_sample_beyond_the_authors_file(tmp_path):
    aggregates = pd.DataFrame(index=pd.period_range("2019Q1", "2020Q4", freq="Q"))
    with pytest.raises(InputError, match="covers 1954Q4 to 2019Q4, but the sample includes 2020Q1"):
        inequality_data(save(tmp_path, authors()), aggregates)
