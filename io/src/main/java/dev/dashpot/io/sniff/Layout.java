package dev.dashpot.io.sniff;

import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.text.CellScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The shape of a delimited table. */
public record Layout(char delimiter, boolean hashAlwaysComments, Outline outline) {
  static Layout of(
      String file, Sample sample, List<String> header, List<Sample.Row> body, Report report) {
    List<List<Cell>> cells = new ArrayList<>();
    for (Sample.Row row : body) {
      cells.add(row.cells());
    }
    String description = describe(sample.delimiter) + (header.isEmpty() ? ", no header" : "");
    // Files that group thousands with points are delimited by semicolons.
    Outline.Form form = new Outline.Form(file, description, "line", sample.delimiter == ';');
    List<String> names = Outline.uniqueNames(header, sample.width, report);
    return new Layout(
        sample.delimiter,
        sample.hashAlwaysComments(),
        new Outline(
            form, header, names, sample.paddedWidth, cells, Map.of(), sample.missingWords, report));
  }

  private static String describe(char delimiter) {
    return switch (delimiter) {
      case ',' -> "comma-separated";
      case ';' -> "semicolon-separated";
      case '\t' -> "tab-separated";
      case '|' -> "pipe-separated";
      case ' ' -> "space-separated";
      case CellScanner.NONE -> "one column";
      default -> "separated by " + Texts.quote(String.valueOf(delimiter));
    };
  }
}
