"""Chains of any length as matrix product states, evolved by gates on pairs of cells."""
