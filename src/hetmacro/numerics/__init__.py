"""Grids, Markov chains, sparse derivatives and sparse solves. Private."""
