package dev.dashpot.io.table;

import dev.dashpot.io.cells.Cell;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One column of a table's first rows. */
public record FirstCells(List<Cell> cells) {
  /** What the column holds. */
  public Column.Kind kind() {
    int words = 0;
    int numbers = 0;
    for (Cell cell : cells) {
      words += cell.isWord() ? 1 : 0;
      numbers += cell.isNumber() ? 1 : 0;
    }
    if (words == 0 || numbers == 0) {
      return numbers > 0 ? Column.Kind.NUMBER : words > 0 ? Column.Kind.TEXT : Column.Kind.UNKNOWN;
    }
    Set<String> distinctWords = new HashSet<>();
    Set<String> distinctNumbers = new HashSet<>();
    for (Cell cell : cells) {
      if (cell.isWord() || cell.isNumber()) {
        (cell.isWord() ? distinctWords : distinctNumbers).add(cell.text());
      }
    }
    return Levels.isText(words, numbers, distinctWords.size(), distinctNumbers.size())
        ? Column.Kind.TEXT
        : Column.Kind.NUMBER;
  }

  /** Whether each row has a word or a whole number of its own. */
  public boolean areKeys() {
    Set<String> seen = new HashSet<>();
    for (Cell cell : cells) {
      if (!(cell.isWord() || cell.digits() >= 0) || !seen.add(cell.text())) {
        return false;
      }
    }
    return true;
  }

  /** The different texts of the cells that are not missing. */
  Set<String> texts() {
    Set<String> texts = new HashSet<>();
    for (Cell cell : cells) {
      if (cell.isWord() || cell.isNumber()) {
        texts.add(cell.text());
      }
    }
    return texts;
  }

  /** Whether the cells that are not missing have each of their texts twice, on average. */
  boolean repeat() {
    return 2L * texts().size()
        <= cells.stream().filter(cell -> cell.isWord() || cell.isNumber()).count();
  }

  boolean hasWord() {
    return cells.stream().anyMatch(Cell::isWord);
  }
}
