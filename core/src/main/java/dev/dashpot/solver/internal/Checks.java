package dev.dashpot.solver.internal;

/** Checks of arguments. A message takes its values by {@code %s}, which no locale changes. */
@SuppressWarnings("AnnotateFormatMethod") // The core has no dependency to take the annotation from.
public final class Checks {
  private Checks() {}

  /** It boxes the values, so loops over rows use {@link #refusal} instead. */
  public static void require(boolean holds, String message, Object... values) {
    if (!holds) {
      throw refusal(message, values);
    }
  }

  public static IllegalArgumentException refusal(String message, Object... values) {
    return new IllegalArgumentException(String.format(message, values));
  }

  public static double positive(String what, double value) {
    boolean holds = value > 0 && Double.isFinite(value);
    require(holds, "%s is %s, but must be positive and finite", what, value);
    return value;
  }

  public static double notNegative(String what, double value) {
    boolean holds = value >= 0 && Double.isFinite(value);
    require(holds, "%s is %s, but must be finite and at least 0", what, value);
    return value;
  }

  /** Checks a value that is not finite if its gradient is not. */
  public static void finite(String where, double value) {
    String message = "at %s, the objective or the square of its gradient is not finite";
    require(Double.isFinite(value), message, where);
  }

  public static void length(String what, int length, int expected) {
    if (length != expected) {
      throw refusal("%s has length %s, but the dimension is %s", what, length, expected);
    }
  }

  /** Checks an array that goes with a position and a velocity, which a step overwrites. */
  public static void beside(double[] position, double[] velocity, String what, double[] other) {
    length("the velocity", velocity.length, position.length);
    length(what, other.length, position.length);
    if (position == velocity || other == position || other == velocity) {
      throw refusal("the position, the velocity and %s must be three different arrays", what);
    }
  }

  public static void ordered(double lipschitz, double mu) {
    String message = "mu is %s, but cannot exceed the Lipschitz constant %s";
    require(!(mu > lipschitz), message, mu, lipschitz);
  }
}
