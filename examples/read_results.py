"""Prints a run's barest year, and its biomass from north to south. Usage: read_results.py FOLDER"""

import sys
from pathlib import Path

import pandas as pd
import xarray as xr

folder = Path(sys.argv[1])
series = pd.read_csv(folder / "series.csv").dropna(subset="year")
barest = series.loc[series.biomass_t_km2.idxmin()]
print(f"{barest.year:.0f}: {barest.biomass_t_km2:.1f} t/km2")

# Left as numbers, the times of the maps are those of the table.
maps = xr.open_dataset(folder / "maps.nc", decode_times=False)
by_row = maps.biomass_t_km2.sel(time=barest.time, method="nearest").mean("x").sortby("y", ascending=False)
print(*(f"{value:.1f}" for value in by_row.values))
