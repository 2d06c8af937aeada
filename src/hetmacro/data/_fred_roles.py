"""Finding the series for each role in the user's files, and telling when it is another one."""

import re
from collections.abc import Mapping
from pathlib import Path

from hetmacro.data._series import SeriesFile
from hetmacro.data._source import Source
from hetmacro.data._table import key
from hetmacro.errors import InputError, unknown_name

# FRED's id of the series in each role.
FRED_SERIES: dict[str, str] = {
    "output": "A939RX0Q048SBEA",
    "nondurables": "A796RX0Q048SBEA",
    "services": "A797RX0Q048SBEA",
    "treasury_bill": "TB3MS",
    "deflator": "GDPDEF",
}
# The same rate by day and by week; BEA's own id of the deflator, and its price index of GDP.
EQUIVALENTS = {"treasury_bill": ("DTB3", "WTB3MS"), "deflator": ("A191RD3Q086SBEA", "GDPCTPI")}
PER_PERSON = ("output", "nondurables", "services")
# The roles of which only the growth is used, so that their units do not matter.
ANY_SCALE = ("output", "deflator")

# What the ids measure that may be mistaken for a role's. Those ending in X are FRED-QD's.
_IDS_BY_MEANING = {
    "real GDP per person": "A939RX0Q048SBEA",
    "real consumption of nondurables per person": "A796RX0Q048SBEA",
    "real consumption of services per person": "A797RX0Q048SBEA",
    "the three-month Treasury bill rate": "TB3MS DTB3 WTB3MS",
    "the price level of GDP": "GDPDEF A191RD3Q086SBEA GDPCTPI",
    "nominal output or income, not per person": "GDP GNP GDI NGDPPOT NICUR DPI DSPI PI PINCOME",
    "real output or income, not per person": (
        "GDPC1 GDPC96 GDPCA GDPMC1 GNPC96 GDPPOT FINSLC1 DPIC96 DSPIC96 RPI W875RX1 "
        "OUTNFB OUTBS OUTMS INDPRO IPMAN"
    ),
    "disposable income per person": "A229RX0 A229RC0",
    "nominal consumption, not per person": "PCE PCEC PCECA PCND PCEND PCESV PCES PCDG PCEDG",
    "real consumption, not per person": (
        "PCEC96 PCECC96 PCECCA PCNDGC96 PCENDC96 PCESVC96 PCESC96 PCDGCC96 PCEDGC96 "
        "PCNDX PCESVX PCDGX"
    ),
    "nominal consumption per person": "A794RC0Q052SBEA A796RC0Q052SBEA A797RC0Q052SBEA",
    "all real consumption per person": "A794RX0Q048SBEA",
    "real consumption of durables per person": "A795RX0Q048SBEA",
    "retail sales": "RSAFS RSXFS RRSFS RSAFSX",
    "investment": "GPDI GPDIC1 FPI FPIC1 FPIX PNFI PNFIC1 PNFIX PRFI PRFIC1 PRFIX",
    "government spending or trade": "GCE GCEC1 FGEXPND EXPGS EXPGSC1 IMPGS IMPGSC1 NETEXP",
    "a price index other than that of GDP": (
        "CPIAUCSL CPIAUCNS CPILFESL CPILFENS CPIULFSL CWSR0000SA0 PCEPI PCEPILFE PCECTPI JCXFE "
        "GNPDEF GPDICTPI IPDBS IPDNBS PPIACO"
    ),
    "a rate of inflation": "FPCPITOTLZGUSA MICH T5YIE T10YIE",
    "the federal funds rate": "FEDFUNDS DFF FF EFFR",
    "another interest rate or a spread": (
        "TB4WK TB6MS TB1YR DTB4WK DTB6 DTB1YR WTB6MS GS1M GS3M GS6M GS1 GS2 GS3 GS5 GS7 GS10 GS20 "
        "GS30 DGS1MO DGS3MO DGS6MO DGS1 DGS2 DGS3 DGS5 DGS7 DGS10 DGS20 DGS30 AAA BAA MPRIME "
        "DPRIME SOFR CP3M MORTGAGE30US TB3SMFFM T10Y2Y T10Y3M BAA10Y BAA10YM"
    ),
    "a population": "POP POPTHM CNP16OV",
    "a measure of the labour market": (
        "UNRATE UNRATENSA NROU CIVPART EMRATIO PAYEMS CE16OV CLF16OV HOANBS AWHMAN COMPNFB "
        "COMPRNFB COE OPHNFB ULCNFB AHETPI"
    ),
    "a stock of money": "M1SL M2SL M1REAL M2REAL BOGMBASE",
    "the price of an asset or of oil": "SP500 DJIA NASDAQCOM CSUSHPINSA WTISPLC DCOILWTICO",
}
MEANINGS = {name: meaning for meaning, names in _IDS_BY_MEANING.items() for name in names.split()}
# FRED's ids for the national accounts and for the OECD's series are too many to list.
SYSTEMATIC_ID = re.compile(r"[A-Z0-9]{6,}[AQM]\d{3}(?:[SN]BEA|[SN])")
# These count as ids only as FRED spells them. By "gdp" a user may mean the role's own series.
WORDS = ("GDP", "GNP", "PCE", "PI")

# FRED appends other units to an id, or an index's base date (NBD), and ALFRED the vintage.
CHANGES = "CHG|CH1|PCH|PC1|PCA|CCH|CCA|LOG"
_ID = rf"(?P<id>[A-Z0-9]+)(?P<suffixes>(?:_(?:{CHANGES}|NBD\d{{8}}|\d{{8}}))*)"
# "PCND", "FRED/PCND", "PCND (billions)" and "Nondurables (PCND)". But "PCND/POP" is the user's own.
LABELS = [
    re.compile(form, re.IGNORECASE | re.DOTALL)
    for form in (rf"(?:FRED[/:._])?{_ID}", rf"{_ID} *[(:].*", rf".*\({_ID}\)")
]


def sources_by_role(files: Mapping[str, str | Path]) -> dict[str, Source]:
    """The series for each role in `FRED_SERIES`, from the file that is given for it."""
    for role in files:
        if role not in FRED_SERIES:
            raise unknown_name("role", role, FRED_SERIES)
    absent = [f"{role} ({name})" for role, name in FRED_SERIES.items() if role not in files]
    if absent:
        raise InputError(f"no file given for {', '.join(absent)}")
    opened = {path: SeriesFile(path) for path in dict.fromkeys(files.values())}
    return {
        role: Source(opened[path], _column_for(role, opened[path]), any_scale=role in ANY_SCALE)
        for role, path in files.items()
    }


def _column_for(role: str, file: SeriesFile) -> str:
    """The column with the role's id or name, or else the only series, unless that is another."""
    for wanted in (*_ids_for(role), role):
        if key(wanted) in map(key, file.names):
            return wanted
    column = file.only_name()
    if column is None:
        raise InputError(
            f"{file.path}: unknown column {FRED_SERIES[role]!r}; give that name to the column for "
            f"{role} ({MEANINGS[FRED_SERIES[role]]}), or give a file with that series alone"
        )
    # FRED's older exports, and its API, have the id in the file's name only.
    label = file.path.stem if column.casefold() == "value" else column
    other = _other_series(role, label)
    if other:
        wanted = FRED_SERIES[role]
        raise InputError(
            f"{file.path}: holds {label}, but is given for {role} ({wanted}); it is {other}, and "
            f"the role needs {MEANINGS[wanted]}. Download {wanted} in its own units, or name the "
            f"column {role!r} to use it on purpose"
        )
    return column


def _ids_for(role: str) -> tuple[str, ...]:
    return (FRED_SERIES[role], *EQUIVALENTS.get(role, ()))


def _other_series(role: str, label: str) -> str | None:
    """What the label stands for, if it is a FRED id and not that of the role's series."""
    match = next(filter(_has_id, (form.fullmatch(label) for form in LABELS)), None)
    if match is None:
        return None
    name = match["id"].upper()
    suffixes = match["suffixes"].upper()
    if name not in _ids_for(role):
        return MEANINGS.get(name, "another series on FRED")
    if re.search(CHANGES, suffixes):
        return f"a change or a log of {name}"
    if "NBD" in suffixes and role not in ANY_SCALE:
        return f"{name} as an index"
    return None


def _has_id(match: re.Match[str] | None) -> bool:
    if match is None:
        return False
    name = match["id"].upper()
    if name in WORDS:
        return match["id"] == name and match[0] == name + match["suffixes"]
    return name in MEANINGS or bool(SYSTEMATIC_ID.fullmatch(name))
