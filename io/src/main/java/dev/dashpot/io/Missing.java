package dev.dashpot.io;

import java.util.Locale;

/** What becomes of a row of a table in which a cell is missing. */
public enum Missing {
  /** The row is left out, and counted. */
  DROP,
  /**
   * The cell takes its column's mean or commonest category, which the model keeps for prediction. A
   * row without its label, weight or offset is still left out.
   */
  IMPUTE,
  /** Reading fails, and names the cell. */
  REFUSE,
  /**
   * A missing category is a level of its own. A missing number takes the mean, and a 0/1 feature
   * marks it. A row without its label, weight or offset is still left out.
   */
  LEVEL;

  /** The name on the command line, such as {@code impute}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
