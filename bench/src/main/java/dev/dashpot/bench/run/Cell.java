package dev.dashpot.bench.run;

/**
 * A case, at its place in a section's table. A saved run holds its cells, so it can be drawn again
 * without the plan that made it.
 *
 * @param against the column, in the same row, by whose time this one's is divided; or ""
 * @param rival whether Dashpot loses if this cell is the faster of the two
 */
public record Cell(String row, String column, Case of, String against, boolean rival) {
  public Cell(String row, String column, Case of) {
    this(row, column, of, "", false);
  }

  /** A cell that races another of its row. */
  public Cell rivalOf(String ours) {
    return new Cell(row, column, of, ours, true);
  }

  /** A cell whose ratio to another is shown, and is neither a win nor a loss. */
  public Cell beside(String ours) {
    return new Cell(row, column, of, ours, false);
  }

  @Override
  public String toString() {
    return row + "; " + column;
  }
}
