# Prints the seconds per 1,000-day window that tseries (GARCH) and evd (GPD) take on a file of returns.
percent <- 100 * read.csv(commandArgs(trailingOnly = TRUE)[1])$return
fit_window <- function(last) {
  days <- percent[(last - 999):last]
  losses <- -na.omit(residuals(tseries::garch(days - mean(days), trace = FALSE)))
  evd::fpot(losses, threshold = sort(losses, decreasing = TRUE)[101], std.err = FALSE)
}
lasts <- seq(1000, length(percent) - 1, by = 10)
for (last in head(lasts, 20)) fit_window(last)
cat(system.time(for (last in lasts) fit_window(last))[["elapsed"]] / length(lasts))
