package dev.dashpot.linear;

/**
 * Rows that are held in shards, perhaps on other machines. This is all that a cluster has to
 * supply: {@link Problem#distributed} runs the usual solver on top of it.
 */
@FunctionalInterface
public interface Partitions {
  /**
   * Applies {@link Sweep#over} to every shard, and combines the results by {@link Sweep#merge}.
   * Every call must see the same rows in the same shards. A fixed order of merging gives repeatable
   * bits. A fit makes one call at a time, and what a call throws ends the fit and reaches its
   * caller.
   */
  double[] run(Sweep sweep);

  /**
   * Returns the most bytes that the cluster can spare for a Hessian, by default any number. A wider
   * problem gets a mass on fewer columns, or a diagonal one. The solver holds a few Hessians at
   * once, and a partial result holds one. Results of a few numbers for each coefficient are not
   * limited.
   */
  default long hessianBytes() {
    return Long.MAX_VALUE;
  }
}
