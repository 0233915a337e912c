package dev.dashpot.spark;

import java.io.Serializable;

/** A question to the rows, whose answers from any parts of them merge into one. */
interface Query extends Serializable {
  /** Runs on an executor, and returns a new array. */
  double[] over(Slab rows);

  /** It may overwrite and return the first. */
  double[] merge(double[] first, double[] second);

  /** Returns about the length of an answer. */
  int length(int columns);
}
