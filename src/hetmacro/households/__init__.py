"""Household decision problems, one to a file. Private."""
