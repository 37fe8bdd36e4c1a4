# The peer of bench/study.ts: the same work with arima, kmeans and lpSolve.
# Reads { task, series: [{ demand, x }] } on standard input, and writes JSON.
suppressMessages({ library(jsonlite); library(lpSolve) })
input <- fromJSON(file("stdin"), simplifyDataFrame = FALSE)

fit_garma <- function(y, x) arima(y, order = c(1, 0, 1), xreg = x, method = "CSS")

# Eqs. (10)-(12) at the costs of Table 5. `demand` has a row for each scenario and a column for each period.
lot_sizing <- function(demand, probability) {
  periods <- ncol(demand); cells <- length(demand); t <- seq_len(periods); cell <- seq_len(cells)
  stock <- 2 * periods + cell; shortage <- stock + cells; later <- cell[cell > nrow(demand)]
  entries <- rbind(
    cbind(cell, periods + c(col(demand)), 1), cbind(cell, stock, -1), cbind(cell, shortage, 1),
    cbind(cells + t, periods + t, 0.5), cbind(cells + t, t, -1500))
  if (periods > 1) entries <- rbind(entries,
    cbind(later, stock[later - nrow(demand)], 1), cbind(later, shortage[later - nrow(demand)], -1))
  cost <- c(rep(0.75, periods), rep(0.5, periods), rep(0.05 * probability, periods), rep(0.5 * probability, periods))
  lp("min", cost, const.dir = c(rep("=", cells), rep("<=", periods)), const.rhs = c(demand, rep(0, periods)),
     dense.const = entries, binary.vec = t)$objval
}

replicate_once <- function(joint) {
  x <- runif(100)
  y <- 500 + 2 * x + c(arima.sim(list(ar = 0.5, ma = 0.25), 100, sd = 10))
  garma <- fit_garma(y, x)
  glm <- lm.fit(cbind(1, x), y)
  models <- list(list(means = (y - residuals(garma))[98:100], sd = sqrt(garma$sigma2)),
                 list(means = glm$fitted.values[98:100], sd = sqrt(mean(glm$residuals^2))))
  for (model in models) for (level in c(0.05, 0.95)) {
    nodes <- lapply(qnorm(level, model$means, model$sd), function(centre)
      suppressWarnings(kmeans(rnorm(1000, centre, model$sd), 100)))
    if (joint) lot_sizing(sapply(nodes, function(k) k$centers[k$cluster]), rep(1 / 1000, 1000))
    else for (k in nodes) lot_sizing(k$centers, k$size / 1000)
  }
}

cpu_ms <- function(times, work) {
  work(1)
  1000 * sum(system.time(for (i in seq_len(times)) work(i))[c("user.self", "sys.self")]) / times
}

set.seed(1)
fit_series <- function(i) fit_garma(input$series[[i]]$demand, input$series[[i]]$x)
result <- switch(input$task,
  fit = list(ms = cpu_ms(length(input$series), fit_series),
             variances = sapply(seq_along(input$series), function(i) fit_series(i)$sigma2)),
  published = list(ms = cpu_ms(15, function(i) replicate_once(FALSE))),
  stated = list(ms = cpu_ms(1, function(i) replicate_once(TRUE))))
cat(toJSON(result, auto_unbox = TRUE, digits = NA))
