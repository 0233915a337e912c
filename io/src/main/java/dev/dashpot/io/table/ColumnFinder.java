package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Names;
import dev.dashpot.io.common.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the columns that flags name: by name or, if none has that name, by number from 1. */
final class ColumnFinder {
  private final Outline outline;
  private final Names names;

  ColumnFinder(Outline outline) {
    this.outline = outline;
    this.names = Names.ofColumns(outline.names());
  }

  /** An entry that names no column may be a comma list. */
  List<Integer> findInOrder(String flag, List<String> entries) throws DataException {
    List<Integer> found = new ArrayList<>();
    for (String entry : entries) {
      boolean whole = names.find(entry) != Names.NONE;
      for (String name : whole ? new String[] {entry} : entry.split(",", -1)) {
        found.add(find(flag, name));
      }
    }
    return found;
  }

  BitSet findAll(String flag, List<String> entries) throws DataException {
    BitSet found = new BitSet();
    for (int column : findInOrder(flag, entries)) {
      found.set(column);
    }
    return found;
  }

  int find(String flag, String name) throws DataException {
    int column = names.find(name);
    if (column == Names.NONE && name.strip().matches("\\d{1,9}")) {
      column = Integer.parseInt(name.strip()) - 1;
    }
    if (column < 0 || column >= outline.width()) {
      throw outline
          .form()
          .error(
              flag
                  + " "
                  + Texts.quote(name)
                  + " names no column. Give a number from 1 to "
                  + outline.width()
                  + (outline.hasHeader()
                      ? ", or one of: " + Texts.list(outline.names())
                      : ", or use --header if the first row holds names"));
    }
    return column;
  }
}
