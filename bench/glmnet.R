#!/usr/bin/env Rscript
# Races Dashpot and glmnet on lasso paths of generated data, and writes results/glmnet.md.
# Needs R with glmnet 5 or later, such as conda-forge's r-glmnet. Usage: bench/glmnet.R [OUTPUT]
suppressMessages(library(glmnet))

GAP <- 1e-6
PENALTIES <- 50
ROUNDS <- 3
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
home <- normalizePath(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), ".."))
output <- c(commandArgs(TRUE), file.path(home, "results", "glmnet.md"))[1]

# Each column is half its neighbour and the rest noise, with variance 1.
dense <- function(rows, columns) {
  x <- matrix(rnorm(rows * columns), rows)
  for (j in 2:columns) x[, j] <- x[, j - 1] / 2 + sqrt(3) / 2 * x[, j]
  x
}

# Thirty words to a row, the k-th most frequent of which has a probability of about 1/k.
words <- function(rows, columns) {
  drawn <- floor(columns^runif(30 * rows))
  1 * sparseMatrix(i = rep(1:rows, 30), j = drawn, dims = c(rows, columns))
}

job <- function(make, rows, columns, loss, signals, last, folds = 0) {
  list(make = make, rows = rows, columns = columns, loss = loss, signals = signals, last = last, folds = folds)
}

JOBS <- list(
  job(dense, 100000, 128, "squared", 40, 1e-3),
  job(dense, 100000, 128, "squared", 40, 1e-3, folds = 5),
  job(dense, 50000, 128, "logistic", 40, 1e-3),
  job(dense, 4000, 1500, "squared", 150, 1e-3),
  job(dense, 500, 20000, "squared", 30, 1e-2),
  job(dense, 500, 20000, "logistic", 30, 1e-2),
  job(dense, 80, 6000, "logistic", 10, 1e-2),
  job(words, 10000, 100000, "logistic", 500, 1e-2),
  job(words, 3000, 200, "multinomial", 60, 1e-2)
)

draw <- function(job) {
  set.seed(1)
  job$x <- job$make(job$rows, job$columns)
  outputs <- if (job$loss == "multinomial") 3 else 1
  signals <- round(job$columns^seq(0.2, 1, length.out = job$signals))
  z <- 2 * scale(as.matrix(job$x[, signals] %*% matrix(rnorm(job$signals * outputs), job$signals)))
  job$y <- switch(job$loss,
    squared = z[, 1] + rnorm(job$rows),
    logistic = 1 * (z[, 1] + rlogis(job$rows) > 0),
    multinomial = max.col(z - log(rexp(length(z)))) - 1
  )
  targets <- if (outputs > 1) outer(job$y, 0:2, "==") else job$y
  strongest <- max(abs(crossprod(job$x, scale(1 * targets, scale = FALSE)))) / job$rows
  job$l1 <- strongest * job$last^seq(0, 1, length.out = PENALTIES)
  job
}

# F of each model. A column of `models` holds each output's coefficients and then its intercept.
objectives <- function(job, models) {
  if (ncol(models) < PENALTIES) return(rep(Inf, PENALTIES))
  sapply(1:PENALTIES, function(at) {
    model <- matrix(models[, at], job$columns + 1)
    w <- model[1:job$columns, , drop = FALSE]
    used <- which(rowSums(w != 0) > 0)
    z <- sweep(as.matrix(job$x[, used, drop = FALSE] %*% w[used, , drop = FALSE]), 2, model[job$columns + 1, ], "+")
    losses <- switch(job$loss,
      squared = (z - job$y)^2 / 2,
      logistic = -plogis((2 * job$y - 1) * z, log.p = TRUE),
      multinomial = log(rowSums(exp(z))) - z[cbind(1:job$rows, job$y + 1)]
    )
    mean(losses) + job$l1[at] * sum(abs(w))
  })
}

# The format is that of the class RawFile.
save_rows <- function(job, file) {
  by_rows <- t(job$x)
  sparse <- !is.matrix(by_rows)
  arrays <- if (sparse) list(by_rows@x, job$y, by_rows@p, by_rows@i) else list(c(by_rows), job$y, integer(), integer())
  out <- file(file, "wb")
  writeBin(as.raw(0), out)
  for (array in arrays) {
    writeBin(length(array), out, endian = "big")
    writeBin(array, out, endian = "big")
  }
  close(out)
}

run_dashpot <- function(job, rows, models) {
  java <- if (nzchar(Sys.getenv("JAVA_HOME"))) file.path(Sys.getenv("JAVA_HOME"), "bin", "java") else "java"
  printed <- system2(java, stdout = TRUE, shQuote(c(
    "--add-modules=jdk.incubator.vector", "-cp", file.path(home, "bench/target/launcher/lib/*"),
    "dev.dashpot.bench.PathRace", rows, job$loss, sprintf("%d", job$columns), GAP, job$folds, models, sprintf("%.17g", job$l1)
  )))
  if (!is.null(attr(printed, "status"))) stop("Dashpot failed")
  list(first = as.numeric(printed[1]), warm = as.numeric(printed[2]), machine = printed[3])
}

run_glmnet <- function(job, threshold) {
  family <- c(squared = "gaussian", logistic = "binomial", multinomial = "multinomial")[[job$loss]]
  control <- list(thresh = threshold, maxit = 1e8, fdev = 0, devmax = 1)
  times <- c()
  while (sum(times) < 0.5) {
    start <- Sys.time()
    fit <- if (job$folds) {
      cv.glmnet(job$x, job$y, family = family, lambda = job$l1, standardize = FALSE, control = control, nfolds = job$folds)$glmnet.fit
    } else {
      glmnet(job$x, job$y, family, lambda = job$l1, standardize = FALSE, control = control)
    }
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(seconds = min(times), fit = fit)
}

glmnet_models <- function(fit) {
  outputs <- if (is.list(coef(fit))) coef(fit) else list(coef(fit))
  do.call(rbind, lapply(outputs, function(part) as.matrix(part[c(2:nrow(part), 1), , drop = FALSE])))
}

# The loosest power of ten at which every model is within the gap. None may be that far below Dashpot's.
loosest_threshold <- function(job, ours) {
  for (threshold in 10^-(5:14)) {
    theirs <- objectives(job, glmnet_models(run_glmnet(modifyList(job, list(folds = 0)), threshold)$fit))
    if (any(ours > theirs * (1 + GAP))) stop("glmnet got below a model that Dashpot called converged")
    if (all(theirs <= ours * (1 + GAP))) return(threshold)
  }
  stop("glmnet did not reach the gap")
}

race <- function(job) {
  job <- draw(job)
  rows <- tempfile()
  models <- tempfile()
  on.exit(unlink(c(rows, models)))
  save_rows(job, rows)
  first <- warm <- theirs <- c()
  for (round in 1:ROUNDS) {
    ours <- run_dashpot(job, rows, models)
    if (round == 1) {
      found <- matrix(readBin(models, "double", file.size(models) / 8, endian = "big"), ncol = PENALTIES)
      threshold <- loosest_threshold(job, objectives(job, found))
    }
    first[round] <- ours$first
    warm[round] <- ours$warm
    theirs[round] <- run_glmnet(job, threshold)$seconds
  }
  whole <- function(count) formatC(count, format = "d", big.mark = ",")
  seconds <- function(times) paste(signif(median(times), 3), "s")
  ratios <- signif(sort(theirs / warm), 2)
  name <- sprintf(
    "%s, %s \u00d7 %s, %s%s", if (is.matrix(job$x)) "dense" else "sparse", whole(job$rows), whole(job$columns), job$loss,
    if (job$folds) sprintf(", %d folds", job$folds) else ""
  )
  line <- sprintf(
    "| %s | %s | %s | %g | %s\u00d7 (%s to %s) | %s |",
    name, seconds(warm), seconds(theirs), threshold, median(ratios), ratios[1], ratios[ROUNDS], seconds(first)
  )
  message(line)
  list(line = line, machine = ours$machine, lost = median(ratios) < 1, lost_first = median(first) > median(theirs))
}

if (system2(file.path(home, "dashpot"), c("bench", "--help"), stdout = FALSE) != 0) stop("the build failed")
results <- lapply(JOBS, race)
count <- function(field) sum(sapply(results, `[[`, field))
commit <- system2("git", c("-C", shQuote(home), "rev-parse", "--short", "HEAD"), stdout = TRUE)
writeLines(useBytes = TRUE, con = output, enc2utf8(c(
  "<!-- Generated by bench/glmnet.R. Do not edit. -->", "", "# Lasso paths beside glmnet", "",
  sprintf(
    "Warm, Dashpot loses %d of these %d jobs. As the first run of a new JVM, it loses %d.",
    count("lost"), length(results), count("lost_first")
  ), "",
  "| job | Dashpot | glmnet | its `thresh` | glmnet / Dashpot | Dashpot, first run |", "|---|--:|--:|--:|--:|--:|",
  sapply(results, `[[`, "line"), "",
  sprintf("Each job is %d penalties on generated data, with every model within a relative gap of %g, which R checks.", PENALTIES, GAP),
  "Dashpot starts from bare arrays, uses all cores and proves each gap. glmnet has one thread, gets its own layout for nothing,",
  "and runs at the loosest power of ten of `thresh` that reaches the gap.",
  sprintf("Figures are medians of %d rounds, and a ratio has its least and greatest. In a round, Dashpot has a new JVM and gives the", ROUNDS),
  "median of five warm runs, and glmnet the least of as many as fill half a second.", "",
  sprintf("On %s at commit %s, with glmnet %s, on %s.", Sys.Date(), commit, packageVersion("glmnet"), results[[1]]$machine), "",
  "    bench/glmnet.R"
)))
