package dev.dashpot.linear;

import dev.dashpot.solver.internal.Landscape.Probe;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the columns worth a full mass when l1 or bounds pin most coefficients of wide data. */
final class WorkingSet {
  /** Up to this many columns, a mass on all of them is as cheap as choosing. */
  static final int NARROW = 256;

  /** An urge within this many roundings of the gradient is no urge. */
  private static final double ROUNDINGS = 8;

  /** Allows for a column's curvature having grown 16-fold since the diagonal was taken. */
  private static final double STALE = 4;

  private final Layout layout;
  private final Regulariser regulariser;
  private final DiagonalCurvature diagonal;

  WorkingSet(Layout layout, Regulariser regulariser, DiagonalCurvature diagonal) {
    this.layout = layout;
    this.regulariser = regulariser;
    this.diagonal = diagonal;
  }

  /**
   * Returns the pull on a column in the units of its curvature, or infinity if it is already free.
   */
  private double urge(Probe probe, int column) {
    double urge = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < layout.outputs(); k++) {
      double value = probe.point[layout.at(k, column)];
      if (!regulariser.isPinned(column, value)) {
        return Double.POSITIVE_INFINITY;
      }
      urge =
          Math.max(
              urge, regulariser.pull(column, value, diagonal.centred(probe.gradient, k, column)));
    }
    return urge * Math.sqrt(diagonal.inverse(column));
  }

  /**
   * Returns the free columns, with those that are pulled hardest or are nearest to being pulled.
   * With l1 they number more than {@code widest} only if the free ones leave little room for
   * others.
   */
  Selection choose(Probe probe, int widest) {
    double[] urges = new double[layout.columns()];
    Arrays.setAll(urges, j -> urge(probe, j));
    long free = Arrays.stream(urges).filter(urge -> urge == Double.POSITIVE_INFINITY).count();
    long pulled = Arrays.stream(urges).filter(urge -> urge > 0).count();
    int size =
        (int) Math.min(urges.length, Math.min(2 * free + NARROW / 2, pulled + pulled / 8 + 16));
    // Under l1 most of the pulled columns will stay at 0. Under bounds alone, most will come free.
    boolean thins = IntStream.range(0, urges.length).anyMatch(j -> regulariser.l1(j) > 0);
    size = thins && free <= widest - NARROW / 8 ? Math.min(size, widest) : size;
    double[] sorted = urges.clone();
    Arrays.sort(sorted);
    double cut = sorted[sorted.length - size];
    long ties = size - Arrays.stream(urges).filter(urge -> urge > cut).count();
    int[] columns = new int[size];
    for (int j = 0, taken = 0; taken < size; j++) {
      if (urges[j] > cut || (urges[j] == cut && ties-- > 0)) {
        columns[taken++] = j;
      }
    }
    return new Selection(layout, columns);
  }

  /**
   * Returns what the columns outside a selection would gain, each on its own, or 0 if that is only
   * rounding.
   */
  double neglected(Probe probe, Selection selection) {
    double least = leastUrge(probe);
    double gain = 0;
    for (int j = 0; j < layout.columns(); j++) {
      double urge = selection.contains(j) ? 0 : urge(probe, j);
      gain += urge > least ? urge * urge / 2 : 0;
    }
    return gain;
  }

  /**
   * Returns whether the columns outside a selection stay pinned after a step of this decrease. If
   * not, the step may free one that gains far more, as when heavy rows had hidden its pull. By
   * Cauchy and Schwarz, the step moves an urge by √(2·decrease) at most.
   */
  boolean covers(Probe probe, Selection selection, double decrease) {
    double most = leastUrge(probe) - STALE * Math.sqrt(2 * decrease);
    return IntStream.range(0, layout.columns())
        .allMatch(j -> selection.contains(j) || urge(probe, j) <= most);
  }

  /** The copies of a free column sit exactly on the verge, and rounding pulls them either way. */
  private static double leastUrge(Probe probe) {
    return probe.value > 0 ? ROUNDINGS * probe.noise / Math.sqrt(probe.value) : 0;
  }
}
