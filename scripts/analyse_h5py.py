"""Analyse a result with h5py and NumPy alone: python scripts/analyse_h5py.py RESULT.h5"""

import sys

import h5py
import numpy as np

# locking=False: some cluster file systems have no locks, and a result is never changed in place.
with h5py.File(sys.argv[1], "r", locking=False) as file:
    if not file.attrs["complete"]:
        print("# incomplete: times that the run has not reached are nan")
    sites = file.attrs["sites"]
    time = file["time"][:]
    quantum = file["quantum/p_n"][:].mean(axis=0)  # sample, time, n -> time, n
    master = file["master/p_n"][:].mean(axis=0)

n = np.arange(quantum.shape[1])
mean = quantum @ n
variance = quantum @ n**2 - mean**2
distance = np.abs(quantum - master).sum(axis=1) / 2

table = np.column_stack([time, mean / sites, variance, distance])
np.savetxt(sys.stdout, table, fmt="%12.8f", header="time, <N>/L, var N, distance to master")
