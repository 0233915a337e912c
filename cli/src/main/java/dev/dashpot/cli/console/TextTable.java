package dev.dashpot.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Columns of text, padded to line up. They align right unless told otherwise. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> begun = new ArrayList<>();
  private final int[] widths;
  private final boolean[] left;

  /** Starts a table with its headings. The first column aligns left. */
  public TextTable(String... headings) {
    widths = new int[headings.length];
    left = new boolean[headings.length];
    left[0] = true;
    row(headings);
  }

  /** Aligns a column, counted from 0, to the left. */
  public TextTable alignLeft(int column) {
    left[column] = true;
    return this;
  }

  /** Begins the next row, or goes on with it. */
  public TextTable cells(String... cells) {
    begun.addAll(List.of(cells));
    return this;
  }

  /** Adds a row that ends in these cells. If they are too few, it begins with empty ones. */
  public TextTable row(String... cells) {
    begun.addAll(0, Collections.nCopies(widths.length - begun.size() - cells.length, ""));
    List<String> row = cells(cells).begun.stream().map(Text::oneLine).toList();
    begun.clear();
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(widths[column], width(row.get(column)));
    }
    rows.add(row);
    return this;
  }

  /** Prints the headings and the rows. */
  public void print(PrintWriter out) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        line.append(left[column] ? cell + padding : padding + cell).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
