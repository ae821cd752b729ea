"""Analyse a result with xarray and h5netcdf: python scripts/analyse_xarray.py RESULT.h5"""

import sys

import xarray as xr

# Each HDF5 group is a node of the tree, and the dimension scales name the axes.
with xr.open_datatree(sys.argv[1], engine="h5netcdf") as tree:
    quantum = tree["quantum/p_n"].mean("sample", skipna=False)
    master = tree["master/p_n"].mean("sample")
    table = xr.Dataset(
        {
            "filling": quantum.dot(quantum.n) / tree.attrs["sites"],
            "distance": abs(quantum - master).sum("n", skipna=False) / 2,
        }
    )
    print(table.to_dataframe().to_csv(), end="")
