"""Bases that shrink a linear system, and the projection onto them. Private."""
