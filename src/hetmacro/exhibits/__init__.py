"""Figures, tables and the scorecard. Private."""
