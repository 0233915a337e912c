package dev.dashpot.io.synthetic;

import dev.dashpot.linear.Loss;
import java.util.Objects;

/** The generator's settings. Only a fresh copy is ever changed. */
public final class Recipe implements Cloneable {
  public final Loss loss;
  public final int rows;
  public final int columns;
  public long seed = 1;
  public double condition = 1;
  public double scaleSpread = 1;
  public double means;
  public double density = 1;
  public int classes = 3;
  public boolean floats;

  public Recipe(Loss loss, int rows, int columns) {
    this.loss = Objects.requireNonNull(loss);
    this.rows = rows;
    this.columns = columns;
  }

  public Recipe copy() {
    try {
      return (Recipe) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
