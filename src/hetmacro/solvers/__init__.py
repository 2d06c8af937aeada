"""Linearisation and the solution of linear rational-expectations systems. Private."""
