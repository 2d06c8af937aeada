"""Accuracy tests and statistics of solved models. Private."""
