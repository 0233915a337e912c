package dev.dashpot.spark;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What MLlib's objective depends on in a set of rows, and their size. */
final class Profile implements Serializable {
  private static final long serialVersionUID = 1;

  final int columns;
  final LabelMoments labels = new LabelMoments();

  /** The classes that have weight. */
  final BitSet classes = new BitSet();

  long rows;
  long cells;
  private @Nullable ConstantColumns constants;

  Profile(int columns) {
    this.columns = columns;
  }

  void add(Block block, int row, boolean classifies) {
    rows++;
    cells += block.start(row + 1) - block.start(row);
    if (block.weight(row) == 0) {
      return;
    }
    labels.add(block.labels[row], block.weight(row));
    if (classifies) {
      classes.set((int) block.labels[row]);
    }
    if (constants == null) {
      constants = new ConstantColumns(block, row);
    } else {
      constants.retain(block, row);
    }
  }

  void add(Profile other) {
    rows += other.rows;
    cells += other.cells;
    labels.add(other.labels);
    classes.or(other.classes);
    if (other.constants != null && constants == null) {
      constants = new ConstantColumns(other.constants);
    } else if (other.constants != null && constants != null) {
      constants.retain(other.constants);
    }
  }

  /** Returns the columns that hold one non-zero value in every row that has weight. */
  int[] constantColumns() {
    return constants == null ? new int[0] : constants.columns();
  }
}
