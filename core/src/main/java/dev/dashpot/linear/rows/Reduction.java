package dev.dashpot.linear.rows;

import java.io.Serializable;

/** One read of some rows, folded into an array that merges with those of other rows. */
public interface Reduction extends Serializable {
  /** Reads rows, which may be none, on the calling thread, and returns a new partial result. */
  double[] over(Rows rows);

  /** Combines two partial results. It may overwrite and return the first. */
  double[] merge(double[] first, double[] second);
}
