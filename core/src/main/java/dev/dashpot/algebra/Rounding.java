package dev.dashpot.algebra;

/** The sizes of rounding error that tolerances are made of. */
public final class Rounding {
  public static final double EPSILON = Math.ulp(1.0);

  /** How many roundings of its terms a computed sum is allowed to be off by. */
  public static final double GROWTH = 16;

  /** The error of a sum, such as a value or a gradient's entry, as a share of its terms' size. */
  public static final double SUM = GROWTH * EPSILON;

  /** The error of a sum of such sums, such as a relative gap. */
  public static final double GAP = GROWTH * SUM;

  /** Half the digits: what is left of a quantity that is only known through its square. */
  public static final double HALF = Math.sqrt(EPSILON);

  private Rounding() {}
}
