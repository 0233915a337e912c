package dev.dashpot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The distinct texts of one chunk. Each is decoded once, on the parsing thread; a cell holds its
 * word's number until {@link #recode} puts the file's code there.
 */
public final class Words {
  /** One spelling in one column. */
  static final class Word {
    final Column column;
    final String text;
    final int firstLine;
    int count;

    /** Set by whoever takes the chunk. */
    double code;

    Word(Column column, String text, int firstLine) {
      this.column = column;
      this.text = text;
      this.firstLine = firstLine;
    }
  }

  final List<Word> distinct = new ArrayList<>();

  private final List<@Nullable Map<Object, Integer>> byColumn;
  private int[] usedCells = new int[64];
  private int used;

  public Words(int columns) {
    byColumn = new ArrayList<>(Collections.nCopies(columns, null));
  }

  public void clear() {
    Collections.fill(byColumn, null);
    distinct.clear();
    used = 0;
  }

  /** The number of each spelling that the column has had. */
  Map<Object, Integer> spellings(Column column) {
    Map<Object, Integer> known = byColumn.get(column.place().position());
    if (known == null) {
      known = new HashMap<>();
      byColumn.set(column.place().position(), known);
    }
    return known;
  }

  int add(Column column, String text, int line) {
    distinct.add(new Word(column, text, line));
    return distinct.size() - 1;
  }

  public void use(int word, int cell) {
    distinct.get(word).count++;
    if (used == usedCells.length) {
      usedCells = Arrays.copyOf(usedCells, 2 * used);
    }
    usedCells[used++] = cell;
  }

  void recode(double[] cells) {
    for (int i = 0; i < used; i++) {
      cells[usedCells[i]] = distinct.get((int) cells[usedCells[i]]).code;
    }
  }
}
