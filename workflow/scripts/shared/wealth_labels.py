"""How tables name the moments of Table 6 in Ahn et al. (2017)."""

LABELS = {
    "illiquid_wealth": "Mean illiquid assets / annual GDP",
    "liquid_wealth": "Mean liquid assets / annual GDP",
    "poor_hand_to_mouth": "Share with b = 0 and a = 0",
    "wealthy_hand_to_mouth": "Share with b = 0 and a > 0",
    "borrowers": "Share with b < 0",
}
