package dev.dashpot.io.table;

import dev.dashpot.io.common.MissingWords;
import java.util.List;

/**
 * What a parser is to make of a table's rows.
 *
 * @param columns one for each column of the file
 * @param features how many slots come before the label's
 * @param kept the positions of the columns whose texts are carried along
 */
public record Plan(List<Column> columns, int features, List<Integer> kept, Rules rules) {
  /**
   * How cells are read.
   *
   * @param declaredMark the only decimal mark allowed, or 0
   * @param assumedMark the decimal mark where a cell leaves doubt, or 0
   * @param refusesStrays whether a word among numbers fails at once, or is left to be judged
   */
  record Rules(
      char declaredMark,
      char assumedMark,
      boolean pointsMayGroup,
      MissingWords missingWords,
      boolean floats,
      boolean refusesMissing,
      boolean refusesStrays) {}
}
