package dev.dashpot.linear.rows;

/** All rows of a problem, whether this JVM's threads sweep them or a cluster does. */
public interface RowSource {
  double[] run(Reduction reduction);

  /** Returns the most bytes that a Hessian may take, whole or as a partial result. */
  default long hessianBytes() {
    return Long.MAX_VALUE;
  }
}
