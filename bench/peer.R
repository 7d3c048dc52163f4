# Prints the seconds per 1,000-day window that a filter and then a GPD from evd take on a file of returns.
# Usage: Rscript bench/peer.R FILE garch|aparch. GARCH is that of tseries, and APARCH that of fGarch.
arguments <- commandArgs(trailingOnly = TRUE)
percent <- 100 * read.csv(arguments[1])$return
peers <- list(
  garch = list(every = 10, residuals = function(days) na.omit(residuals(tseries::garch(days - mean(days), trace = FALSE)))),
  aparch = list(every = 100, residuals = function(days) {
    fit <- suppressWarnings(fGarch::garchFit(~ aparch(1, 1), data = days, trace = FALSE))
    fit@residuals / fit@sigma.t
  })
)
peer <- peers[[arguments[2]]]
fit_window <- function(last) {
  losses <- -peer$residuals(percent[(last - 999):last])
  evd::fpot(losses, threshold = sort(losses, decreasing = TRUE)[101], std.err = FALSE)
}
lasts <- seq(1000, length(percent) - 1, by = peer$every)
for (last in head(lasts, length(lasts) %/% 25)) fit_window(last)
cat(system.time(for (last in lasts) fit_window(last))[["elapsed"]] / length(lasts))
