package dev.dashpot.cli.dynamics;

import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Rows of numbers and text. Charts are drawn from tables, so each CSV is what its chart shows. */
final class Table {
  private final List<String> headings;
  private final List<List<Object>> rows = new ArrayList<>();

  Table(String... headings) {
    this(List.of(headings));
  }

  private Table(List<String> headings) {
    this.headings = headings;
  }

  /** Adds a row of strings, integers and doubles. NaN is an empty cell. */
  void add(Object... cells) {
    if (cells.length != headings.size()) {
      throw new IllegalStateException(cells.length + " cells under " + headings);
    }
    rows.add(List.of(cells));
  }

  Table where(String heading, Object value) {
    int index = headings.indexOf(heading);
    Table part = new Table(headings);
    rows.stream().filter(row -> row.get(index).equals(value)).forEach(part.rows::add);
    return part;
  }

  /** Returns the different values in a column of text, in order. */
  List<String> names(String heading) {
    int index = headings.indexOf(heading);
    return rows.stream().map(row -> (String) row.get(index)).distinct().toList();
  }

  double[] column(String heading) {
    int index = headings.indexOf(heading);
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }

  void save(Path file) throws IOException {
    OutputFile.write(
        file,
        stream -> {
          CsvOutput csv = CsvOutput.to(stream);
          csv.row(headings);
          for (List<Object> row : rows) {
            for (Object cell : row) {
              if (cell instanceof Integer count) {
                csv.number(count.longValue());
              } else if (cell instanceof Double number) {
                csv.number(number.doubleValue());
              } else {
                csv.text((String) cell);
              }
            }
            csv.endRow();
          }
          csv.flush();
        });
  }
}
