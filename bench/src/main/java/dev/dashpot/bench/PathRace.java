package dev.dashpot.bench;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.RawFile;
import dev.dashpot.bench.run.Machine;
import dev.dashpot.cli.timing.WarmUp;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Dashpot's side of {@code bench/glmnet.R}: one lasso path on a {@link RawFile}, from bare arrays.
 * It prints the seconds of the first run, the median of warm ones, and the machine, and saves the
 * models for the script to judge.
 */
public final class PathRace {
  private static final int RUNS = 5;
  private static final double MOST_WARMING_SECONDS = 3;

  private PathRace() {}

  /**
   * Takes the file, the loss, the columns, the tolerance, the folds or 0, a file for the models,
   * and each l1.
   */
  public static void main(String[] words) throws IOException {
    Data data = RawFile.read(Path.of(words[0]), Loss.of(words[1]), Integer.parseInt(words[2]));
    Solver solver = Solver.create().withTolerance(Double.parseDouble(words[3]));
    int folds = Integer.parseInt(words[4]);
    List<Penalty> penalties =
        Arrays.stream(words, 6, words.length)
            .map(l1 -> new Penalty(Double.parseDouble(l1), 0))
            .toList();
    List<Fit> path = new ArrayList<>();
    Runnable job =
        () -> {
          path.clear();
          path.addAll(
              folds > 0
                  ? data.problem().crossValidate(penalties, folds, 1, solver, () -> {}).path()
                  : data.problem().path(penalties, solver, () -> {}));
        };
    double first = seconds(job);
    WarmUp.untilCalm(job, MOST_WARMING_SECONDS);
    double[] warm = DoubleStream.generate(() -> seconds(job)).limit(RUNS).sorted().toArray();
    try (var out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(words[5]))))) {
      for (Fit fit : path) {
        if (fit.result().status() != Status.CONVERGED || fit.result().gapKind() != GapKind.BOUND) {
          throw new IllegalStateException("a fit is not proved: " + fit);
        }
        for (double number : fit.result().point()) {
          out.writeDouble(number);
        }
      }
    }
    System.out.println(first + "\n" + warm[RUNS / 2] + "\n" + Machine.describe());
  }

  private static double seconds(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
