package dev.dashpot.bench.profile;

import dev.dashpot.bench.report.Words;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import java.util.Arrays;
import java.util.List;

/**
 * The wall-clock time and the passes of a fit's phases, as its listener sees them, over many fits.
 */
final class Phases {
  private static final List<String> NAMES =
      List.of("set-up, to the first gradient", "iterations", "after the last iteration");

  private final double[] seconds = new double[NAMES.size()];
  private final double[] passes = new double[NAMES.size()];
  private int fits;
  private int phase;
  private long markNanos;
  private double markPasses;

  /** Fits once, and adds its phases to the sums. */
  Fit fit(Problem problem, Solver solver) {
    phase = 0;
    markNanos = System.nanoTime();
    markPasses = 0;
    Fit fit =
        problem.fit(
            solver.withListener(
                iteration -> {
                  mark(iteration.passes());
                  phase = 1;
                  return true;
                }));
    phase = phase == 0 ? 0 : 2;
    mark(fit.result().passes());
    fits++;
    return fit;
  }

  private void mark(double passesSoFar) {
    long now = System.nanoTime();
    seconds[phase] += (now - markNanos) / 1e9;
    passes[phase] += passesSoFar - markPasses;
    markNanos = now;
    markPasses = passesSoFar;
  }

  int fits() {
    return fits;
  }

  /** The mean of a fit. */
  TextTable table() {
    TextTable table = new TextTable("phase", "time", "share", "passes");
    double total = Arrays.stream(seconds).sum();
    for (int i = 0; i < NAMES.size(); i++) {
      table.row(
          NAMES.get(i),
          Numbers.duration(seconds[i] / fits),
          Words.number(seconds[i] / total),
          Numbers.passes(passes[i] / fits));
    }
    return table.row(
        "whole fit",
        Numbers.duration(total / fits),
        Words.number(1),
        Numbers.passes(Arrays.stream(passes).sum() / fits));
  }
}
