package dev.dashpot.io.cells;

/** A way in which a column writes numbers as more than digits. */
public sealed interface Notation permits Unit, Dates {
  /** The number that a cell stands for, or NaN if it is not in this notation. */
  double read(String cell);

  /** For the summary, such as "in $". */
  String describe();
}
