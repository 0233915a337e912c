package dev.dashpot.io.table;

import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.common.Place;
import org.jspecify.annotations.Nullable;

/**
 * How a parser treats a column.
 *
 * @param notation how its numbers are written, if not plainly
 * @param slot where its value goes in a parsed row
 * @param required whether a missing cell makes the row incomplete
 */
public record Column(
    Place place, Kind kind, @Nullable Notation notation, int slot, boolean required) {
  /** The slots that follow those of the features. */
  static final int LABEL = 0;

  public static final int WEIGHT = 1;
  static final int OFFSET = 2;
  public static final int EXTRA_SLOTS = 3;

  /** What the cells are taken for. */
  public enum Kind {
    NUMBER,
    TEXT,
    /** Its first rows are all missing. It must turn out to be all numbers, or all words. */
    UNKNOWN,
    /** A label that is only scored: anything but a number counts as missing. */
    NUMBER_OR_NOTHING,
    IGNORED
  }

  static Column ignored(Place place) {
    return new Column(place, Kind.IGNORED, null, -1, false);
  }
}
