package dev.dashpot.linear.mass;

import dev.dashpot.algebra.Ranks;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.Mass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Builds a mass from the exact curvature of the few rows that a diagonal fits worst, and the
 * diagonal of all the others.
 *
 * <p>In text, a few rows are a hundred times as long as the rest. Each is a large eigenvalue while
 * it is in doubt, and a sudden rise that steps run into once it is not. So a row's curvature is
 * forgotten slowly, which keeps steps away from the rise that they have just left.
 *
 * <p>Among many classes a row is in doubt between only a few, so each class has rows of its own.
 */
final class StiffRows implements Moments.Watcher {

  /** The share of a row's curvature that outlasts one build. */
  private static final double REMEMBERED = 0.3;

  /** Beyond this, factoring costs more than the few steps that it saves. */
  private static final int MOST_ROWS = 512;

  private final Rows shard;
  private final Sweeper sweeper;
  private final Regulariser regulariser;

  /** Each row's weighted curvature, for each class or for all alike. */
  private final double[][] factors;

  private final double[][] remembered;

  /** The eigenvalue that each row alone would have under {@link #others}, at a curvature of 1. */
  private final double[] lengths;

  private DiagonalMass others;
  Mass mass;

  StiffRows(FitContext context, DiagonalMass diagonal) {
    shard = Objects.requireNonNull(context.local());
    sweeper = context.sweeper();
    regulariser = context.regulariser();
    lengths = new double[shard.x.rows()];
    int outputs = sweeper.layout.outputs();
    // A number for each row and class must not outweigh the data and the model.
    boolean apart =
        (double) lengths.length * outputs <= sweeper.labels.cells() + sweeper.layout.dimension();
    factors = new double[apart ? outputs : 1][lengths.length];
    remembered = new double[factors.length][lengths.length];
    others = diagonal;
    mass = diagonal;
  }

  /** Builds the mass in one sweep, and returns the moments of all rows. */
  Moments build(double[] point) {
    double[] sums = Moments.sums(sweeper, point, this);
    boolean centres = sweeper.layout.intercept();
    Moments all = Moments.of(sweeper, sums, centres);
    List<List<LowRankMass.Row>> groups = new ArrayList<>();
    for (int k = 0; k < factors.length; k++) {
      List<LowRankMass.Row> rows = new ArrayList<>();
      for (int row : stiffest(remembered[k])) {
        LowRankMass.Row copy = copy(row, remembered[k][row]);
        Moments.discount(
            sums, sweeper.layout, copy.columns(), copy.values(), factors[k][row] / factors.length);
        rows.add(copy);
      }
      groups.add(rows);
    }
    others = DiagonalMass.of(sweeper, regulariser, Moments.of(sweeper, sums, centres), true);
    mass = new LowRankMass(others, sweeper, groups);
    return all;
  }

  @Override
  public void see(RowBlock rows, int i, int entries) {
    int[] columns = rows.x.entryColumns();
    double[] values = rows.x.entryValues();
    double length = 0;
    for (int k = 0; k < entries; k++) {
      length += values[k] * values[k] * others.inverse(columns[k]);
    }
    int row = rows.rowNumber(i);
    lengths[row] = length;
    int groups = factors.length;
    for (int k = 0; k < groups; k++) {
      // Either way, the mean over the groups is the row's mean curvature.
      double curvature =
          groups == 1
              ? sweeper.loss.meanCurvature(rows, i)
              : sweeper.loss.curvature(rows, 0, k, k, i) * groups / (groups - 1);
      factors[k][row] = rows.weight(i) * (sweeper.isQuadratic() ? 1 : curvature);
      remembered[k][row] =
          Math.max(sweeper.scale() * factors[k][row], REMEMBERED * remembered[k][row]);
    }
  }

  /** All rows if they are few, which gives the Hessian itself. Otherwise a few passes' worth. */
  private static int wanted(double rows) {
    return (int) (rows <= MOST_ROWS ? rows : Math.min(MOST_ROWS, 2 * Math.sqrt(rows)));
  }

  /** Returns a build's cost in passes: the sweep, and the rows' products with each other. */
  static double price(Sweeper sweeper) {
    double wanted = wanted(sweeper.rows());
    return 2 + wanted * wanted / (2 * sweeper.rows());
  }

  static boolean suit(Sweeper sweeper) {
    return sweeper.labels.isSparse() || sweeper.rows() <= MOST_ROWS;
  }

  private int[] stiffest(double[] curvatures) {
    double[] stiffness = new double[lengths.length];
    Arrays.setAll(stiffness, row -> curvatures[row] * lengths[row]);
    int[] rows = Ranks.greatest(stiffness, wanted(sweeper.rows()));
    return Arrays.stream(rows).filter(row -> stiffness[row] > 0).toArray();
  }

  private LowRankMass.Row copy(int row, double curvature) {
    Storages.Entries entries = Storages.entries(shard.x, row);
    double[] values = entries.values();
    Arrays.setAll(values, k -> values[k] - sweeper.shift(entries.columns()[k]));
    return new LowRankMass.Row(entries.columns(), values, curvature);
  }
}
