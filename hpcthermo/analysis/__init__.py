"""Comparisons, figures and tables made from results."""
