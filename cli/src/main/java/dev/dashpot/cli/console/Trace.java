package dev.dashpot.cli.console;

import dev.dashpot.solver.Iteration;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The course of one run of the solver. Recording it takes no part in its passes or seconds. */
public final class Trace {
  /** The names of the cells that {@link Point#writeTo} writes. */
  public static final List<String> COLUMNS =
      List.of(
          "iteration",
          "passes",
          "seconds",
          "objective",
          "gap",
          "iterate_objective",
          "gradient_norm",
          "restarts",
          "lipschitz",
          "mu");

  /** The method's own iterate, and what it stepped with. A figure that is not known is NaN. */
  public record State(
      double objective,
      double distance,
      double gradientNorm,
      int restarts,
      double lipschitz,
      double mu) {}

  /** One iteration. Passes and seconds count from the start of the run. */
  public record Point(
      int iteration, double passes, double seconds, double objective, double gap, State state) {
    public Point withGap(double other) {
      return new Point(iteration, passes, seconds, objective, other, state);
    }

    /** Adds the cells to a row. One that is not known is empty. */
    public void writeTo(CsvOutput csv) {
      csv.number(iteration).number(passes).number(seconds).number(objective);
      csv.number(Double.isFinite(gap) ? gap : Double.NaN);
      csv.number(state.objective).number(state.gradientNorm).number(state.restarts);
      csv.number(state.lipschitz).number(state.mu);
    }
  }

  private final double @Nullable [] optimum;
  private final List<Point> points = new ArrayList<>();
  private double ownSeconds;

  /** Measures distances from the optimum, if that is given. */
  public Trace(double @Nullable [] optimum) {
    this.optimum = optimum;
  }

  /** Records an iteration. */
  public void add(Iteration at) {
    // The solver stops its clock for this, but not for the rest.
    double objective = at.iterateObjective();
    long start = System.nanoTime();
    double distance = optimum == null ? Double.NaN : distance(at.position(), optimum);
    State state =
        new State(objective, distance, at.gradientNorm(), at.restarts(), at.lipschitz(), at.mu());
    points.add(
        new Point(
            at.index(), at.passes(), at.seconds() - ownSeconds, at.objective(), at.gap(), state));
    ownSeconds += (System.nanoTime() - start) / 1e9;
  }

  private static double distance(double[] a, double[] b) {
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(squares);
  }

  /**
   * Records how the run ended, in place of the last iteration if no pass came after that. A run
   * that diverged returns its best point, but its trace ends where it went.
   */
  public void end(Result end) {
    State state = new State(Double.NaN, Double.NaN, Double.NaN, 0, end.lipschitz(), end.mu());
    Point last = new Point(0, 0, 0, end.objective(), end.gap(), state);
    if (!points.isEmpty()) {
      int index = points.size() - 1;
      last = points.get(index).passes() == end.passes() ? points.remove(index) : points.get(index);
    }
    boolean lost = end.status() == Status.DIVERGED;
    double objective = lost ? last.objective() : end.objective();
    points.add(
        new Point(
            end.iterations(),
            end.passes(),
            end.seconds() - ownSeconds,
            objective,
            lost ? last.gap() : end.gap(),
            last.state()));
  }

  /** The points so far. */
  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }
}
