"""The variables and the scale of the figures in Boppart, Krusell and Mitman (2017)."""

SHOCKS = {"tfp": "Z", "investment": "Q"}
TITLES = {
    "Z": "TFP",
    "Q": "Price of investment",
    "C": "Consumption",
    "K": "Capital",
    "N": "Hours",
    "rental": "Rental rate",
    "w": "Wage",
    "Y": "Output",
}
POLICIES = {
    "laissez_faire": "Laissez-faire",
    "literal": "Rule as printed",
    "countercyclical": "Countercyclical rule",
}
NOTE = "Per standard deviation of the shock, which is 100 times the scale in the paper."
QUARTERS = 60  # in most figures
