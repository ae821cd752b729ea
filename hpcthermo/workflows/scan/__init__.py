"""A grid of runs, theories or spectra, from its options to one result file."""
