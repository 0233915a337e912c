package dev.dashpot.linear;

import dev.dashpot.kernel.Block;
import dev.dashpot.solver.Mass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;

/**
 * Builds a mass from the exact curvature of the few rows that a diagonal fits worst, and the
 * diagonal of all the others.
 *
 * <p>In text, a few rows are a hundred times as long as the rest. Each is a large eigenvalue while
 * it is in doubt, and a wall that steps run into once it is not. So a row's curvature is forgotten
 * slowly, which keeps steps away from the wall that they have just left.
 */
final class StiffRows implements Moments.Watcher {
  /** The share of a row's curvature that outlasts one build. */
  private static final double REMEMBERED = 0.3;

  /** Beyond this, factoring costs more than the few steps that it saves. */
  private static final int MOST_ROWS = 512;

  /** A row that adds less than this to an eigenvalue of 1 changes nothing. */
  private static final double LEAST_STIFFNESS = 0.01;

  private final Shard shard;
  private final Sweeper sweeper;
  private final Regulariser regulariser;
  private final double[] factors;
  private final double[] remembered;

  /** The eigenvalue that each row alone would have, under {@link #others}. */
  private final double[] stiffness;

  private DiagonalCurvature others;
  private Mass mass;

  StiffRows(Setting setting, DiagonalCurvature diagonal) {
    shard = Objects.requireNonNull(setting.local());
    sweeper = setting.sweeper();
    regulariser = setting.regulariser();
    factors = new double[shard.x.rows()];
    remembered = new double[factors.length];
    stiffness = new double[factors.length];
    others = diagonal;
    mass = diagonal;
  }

  Mass mass() {
    return mass;
  }

  /** Builds the mass in one sweep, and returns the moments of all rows. */
  Moments build(double[] point) {
    double[] sums = Moments.sums(sweeper, point, this);
    boolean centres = sweeper.layout.intercept();
    Moments all = Moments.of(sweeper, sums, centres);
    List<LowRankMass.Row> rows = new ArrayList<>();
    for (int row : stiffest()) {
      LowRankMass.Row copy = copy(row);
      Moments.discount(sums, sweeper.layout, copy.columns(), copy.values(), factors[row]);
      rows.add(copy);
    }
    others = DiagonalCurvature.of(sweeper, regulariser, Moments.of(sweeper, sums, centres), true);
    mass = new LowRankMass(others, sweeper, rows);
    return all;
  }

  @Override
  public void see(int row, double factor, Block x, int entries) {
    int[] columns = x.entryColumns();
    double[] values = x.entryValues();
    double length = 0;
    for (int k = 0; k < entries; k++) {
      length += values[k] * values[k] * others.inverse(columns[k]);
    }
    factors[row] = factor;
    remembered[row] = Math.max(sweeper.scale() * factor, REMEMBERED * remembered[row]);
    stiffness[row] = remembered[row] * length;
  }

  /** With √(4·rows) of them, their products with each other cost about as much as a pass. */
  private int[] stiffest() {
    int wanted = Math.min(MOST_ROWS, (int) Math.sqrt(4 * sweeper.rows()));
    PriorityQueue<Integer> kept =
        new PriorityQueue<>(Comparator.comparingDouble(row -> stiffness[row]));
    double least = LEAST_STIFFNESS;
    for (int row = 0; row < stiffness.length; row++) {
      if (stiffness[row] > least) {
        kept.add(row);
        least = kept.size() > wanted ? stiffness[kept.remove()] : least;
      }
    }
    return kept.stream().mapToInt(row -> row).sorted().toArray();
  }

  private LowRankMass.Row copy(int row) {
    List<LowRankMass.Row> found = new ArrayList<>();
    shard.x.visit(
        row,
        row + 1,
        (storage, firstRow, from, to) -> {
          int[] columns = new int[storage.length(from)];
          double[] values = new double[columns.length];
          storage.copyColumns(from, columns, 0);
          storage.copyValues(from, values, 0);
          for (int k = 0; k < values.length; k++) {
            values[k] -= sweeper.shift(columns[k]);
          }
          found.add(new LowRankMass.Row(columns, values, remembered[row]));
        });
    return found.get(0);
  }
}
