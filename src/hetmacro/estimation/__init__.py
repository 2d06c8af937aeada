"""Filtering, decompositions and Bayesian estimation."""
