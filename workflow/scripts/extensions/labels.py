"""How the comparison of methods names them."""

METHODS = {
    "full": "Full Reiter",
    "dct-copula": "DCT and copula",
    "mit-shock": "MIT shock",
    "sequence-space": "Sequence space",
    "forecasting-rule": "Forecasting rule",
}
