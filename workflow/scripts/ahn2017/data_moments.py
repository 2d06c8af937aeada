"""The statistics of Tables 8 and 9 in US data."""

from ahn2017.results import DataRegressions
from ahn2017.us_data import GrowthData
from hetmacro.analysis import sample_regressions


def run(data: GrowthData) -> DataRegressions:
    statistics = sample_regressions(data.growth)
    return DataRegressions(statistics=statistics, span=data.span, snapshot=data.snapshot)
