# Prints a run's barest year, and its biomass from north to south. Usage: read_results.R FOLDER
library(ncdf4)

folder <- commandArgs(trailingOnly = TRUE)[1]
series <- subset(read.csv(file.path(folder, "series.csv")), !is.na(year))
barest <- series[which.min(series$biomass_t_km2), ]
cat(sprintf("%d: %.1f t/km2\n", barest$year, barest$biomass_t_km2))

# R sees the dimensions in reverse: x, y, time.
maps <- nc_open(file.path(folder, "maps.nc"))
biomass <- ncvar_get(maps, "biomass_t_km2", collapse_degen = FALSE)
when <- which.min(abs(ncvar_get(maps, "time") - barest$time))
by_row <- apply(biomass[, , when, drop = FALSE], 2, mean, na.rm = TRUE)
writeLines(paste(sprintf("%.1f", by_row[order(ncvar_get(maps, "y"), decreasing = TRUE)]), collapse = " "))
