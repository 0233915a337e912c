package dev.dashpot.spark;

import dev.dashpot.linear.Platform;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the packing round tells the driver, of one partition or of all. */
final class Summary implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int UNKNOWN = -1;

  int columns = UNKNOWN;

  /** Of the executors: why one has no SIMD, the smallest heap, and the most processors. */
  @Nullable String whyScalar;

  long heap = Long.MAX_VALUE;
  int processors;

  /** One for each fold, once the columns are known. */
  private final List<Profile> folds = new ArrayList<>();

  private @Nullable String fault;

  private Summary() {}

  /** Runs on an executor. */
  static Summary of(Iterator<Packed> partition, Columns names) {
    Summary summary = new Summary();
    summary.whyScalar = Platform.whyScalar().orElse(null);
    summary.heap = Runtime.getRuntime().maxMemory();
    summary.processors = Runtime.getRuntime().availableProcessors();
    partition.forEachRemaining(
        packed -> {
          if (packed instanceof Block block) {
            summary.add(block, names);
          } else {
            summary.fault = ((Packed.Fault) packed).message;
          }
        });
    return summary;
  }

  private void add(Block block, Columns names) {
    if (columns == UNKNOWN) {
      open(block.columns, names);
    }
    for (int row = 0; row < block.rows(); row++) {
      folds.get(block.fold(row)).add(block, row, names.classifies());
    }
  }

  private void open(int width, Columns names) {
    columns = width;
    for (int fold = 0; fold < names.folds().count(); fold++) {
      folds.add(new Profile(width));
    }
  }

  /**
   * Merges every partition's summary, in order.
   *
   * @throws IllegalArgumentException for the first bad row, or if there is nothing to fit
   */
  static Summary merge(List<Summary> partitions, Columns names) {
    Summary all = new Summary();
    int firstWithRows = 0;
    for (int index = 0; index < partitions.size(); index++) {
      Summary part = partitions.get(index);
      if (part.fault != null) {
        throw new IllegalArgumentException(part.fault);
      }
      if (all.columns == UNKNOWN && part.columns != UNKNOWN) {
        all.open(part.columns, names);
        firstWithRows = index;
      } else if (part.columns != UNKNOWN && part.columns != all.columns) {
        throw new IllegalArgumentException(
            "in row 0 of partition "
                + index
                + ", '"
                + names.features()
                + "' has length "
                + part.columns
                + ", but in partition "
                + firstWithRows
                + " it has length "
                + all.columns);
      }
      all.add(part);
    }
    if (all.columns == UNKNOWN) {
      throw new IllegalArgumentException("the data set is empty: there are no rows to fit");
    }
    if (all.profile(Subset.ALL).labels.weight() == 0) {
      throw new IllegalArgumentException(
          "'" + names.weight() + "' is 0 in every row, so there is nothing to fit");
    }
    for (int fold = 0; fold < all.folds.size(); fold++) {
      if (all.folds.get(fold).labels.weight() == 0) {
        throw new IllegalArgumentException(
            "fold " + fold + " of " + all.folds.size() + " has no row with weight: lower numFolds");
      }
    }
    return all;
  }

  private void add(Summary part) {
    for (int fold = 0; fold < part.folds.size(); fold++) {
      folds.get(fold).add(part.folds.get(fold));
    }
    whyScalar = whyScalar == null ? part.whyScalar : whyScalar;
    heap = Math.min(heap, part.heap);
    processors = Math.max(processors, part.processors);
  }

  Profile profile(Subset subset) {
    Profile merged = new Profile(columns);
    for (int fold = 0; fold < folds.size(); fold++) {
      if (subset.includes(fold)) {
        merged.add(folds.get(fold));
      }
    }
    return merged;
  }
}
