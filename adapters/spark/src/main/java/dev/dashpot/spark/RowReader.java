package dev.dashpot.spark;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Decodes and checks one row at a time, into buffers that it reuses. */
final class RowReader {
  /** The core's limits, checked here so that the error can name the row. */
  private static final double LARGEST = 1e140;

  static final int MOST_CLASSES = 10_000;

  private final Columns names;
  private final IntSupplier drawnFolds;
  int fold;
  double label;
  double weight;
  int size;
  boolean isSparse;
  int entries;
  double[] values = new double[0];
  int[] indices = new int[0];

  RowReader(Columns names, int partition) {
    this.names = names;
    drawnFolds = names.folds().draw(partition);
  }

  /** Reads a row of {@link Columns#select}, and returns what is wrong with it, if anything. */
  @Nullable String read(Internals.BinaryRow row) {
    if (row.isNull(Columns.FEATURES)) {
      return "'" + names.features() + "' is null";
    }
    if (row.isNull(Columns.LABEL)) {
      return "'" + names.label() + "' is null";
    }
    if (row.isNull(Columns.WEIGHT)) {
      return "'" + names.weight() + "' is null";
    }
    label = row.number(Columns.LABEL);
    weight = row.number(Columns.WEIGHT);
    if (!isUsable(label)) {
      return unusable("'" + names.label() + "'", label);
    }
    if (names.classifies() && !(label >= 0 && label < MOST_CLASSES && label == (int) label)) {
      return "'"
          + names.label()
          + "' is "
          + label
          + ", but a class must be a whole number from 0 to "
          + (MOST_CLASSES - 1);
    }
    if (!isUsable(weight)) {
      return unusable("'" + names.weight() + "'", weight);
    }
    if (weight < 0) {
      return "'" + names.weight() + "' is " + weight + ", but a weight cannot be negative";
    }
    String fault = readFold(row);
    return fault != null ? fault : readVector(row);
  }

  private @Nullable String readFold(Internals.BinaryRow row) {
    Folds folds = names.folds();
    if (row.isNull(Columns.FOLD)) {
      return "'" + folds.column() + "' is null";
    }
    fold = folds.areGiven() ? (int) row.number(Columns.FOLD) : drawnFolds.getAsInt();
    return fold >= 0 && fold < folds.count()
        ? null
        : "'"
            + folds.column()
            + "' is "
            + fold
            + ", but folds run from 0 to "
            + (folds.count() - 1);
  }

  private @Nullable String readVector(Internals.BinaryRow row) {
    row.copyVector(Columns.FEATURES, this);
    for (int k = 0; k < entries; k++) {
      if (!isUsable(values[k])) {
        return unusable(
            "entry " + (isSparse ? indices[k] : k) + " of '" + names.features() + "'", values[k]);
      }
    }
    return null;
  }

  /** Makes room for a vector. */
  void shape(boolean isSparse, int size, int entries) {
    this.isSparse = isSparse;
    this.size = size;
    this.entries = entries;
    if (entries > values.length) {
      values = new double[entries];
      indices = new int[entries];
    }
  }

  private static boolean isUsable(double value) {
    return Math.abs(value) <= LARGEST;
  }

  private static String unusable(String place, double value) {
    return place
        + " is "
        + value
        + (Double.isFinite(value)
            ? ", too large to square: rescale it to below " + LARGEST
            : ", but must be finite");
  }
}
