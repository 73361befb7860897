# The peer in the speed table: ordinary kriging by R's gstat, with 32 neighbours, for the value and the variance of each cell.
# Rscript gstat.R samples.csv prints the seconds from reading the file to holding the map; R's own start is left out.
suppressPackageStartupMessages({
  library(sp)
  library(gstat)
})

krige_campus <- function(path) {
  readings <- read.csv(path)
  names(readings) <- tolower(names(readings))
  coordinates(readings) <- c("x", "y", "z")
  cells <- SpatialPoints(expand.grid(x = 2.5 + 5 * 0:99, y = -447.5 + 5 * 0:99, z = 5 + 10 * 0:9))

  # The empirical variogram is quadratic in the readings, so it gets at most 3,000 of them.
  some <- readings[sample.int(length(readings), min(length(readings), 3000)), ]
  fitted <- suppressWarnings(fit.variogram(variogram(rss_dbm ~ 1, some), vgm("Exp")))
  krige(rss_dbm ~ 1, readings, cells, model = fitted, nmax = 32, debug.level = 0)
}

set.seed(1)
started <- Sys.time()
map <- krige_campus(commandArgs(trailingOnly = TRUE)[1])
elapsed <- as.numeric(Sys.time() - started, units = "secs")
if (anyNA(map$var1.pred)) stop("gstat left cells with no value.")
cat(format(elapsed, decimal.mark = "."), "\n")
