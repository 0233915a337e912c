package dev.dashpot.io.arff;

import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.Chunk;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts the lines below "@data" into a text for each attribute. For one thread. */
final class ArffRows {
  /** Takes the cells of a row, of which a missing one is empty. The array is used again. */
  interface Sink {
    /** Returns whether to go on. */
    boolean take(String[] cells, int line) throws LineError;
  }

  private final List<Attribute> attributes;
  private final String[] zeros;
  private final String[] cells;
  private final Map<String, SimpleDateFormat> dateFormats = new HashMap<>();

  ArffRows(List<Attribute> attributes) {
    this.attributes = attributes;
    this.zeros = attributes.stream().map(Attribute::zero).toArray(String[]::new);
    this.cells = zeros.clone();
  }

  /** Returns the number of lines that were passed. */
  int parse(Chunk chunk, Sink sink) throws LineError {
    int line = 0;
    for (int at = 0; at < chunk.length; line++) {
      int end = Bytes.lineEnd(chunk.bytes, at);
      if (end > at && cut(Texts.decode(chunk.bytes, at, end), line) && !sink.take(cells, line)) {
        break;
      }
      at = Bytes.nextLine(chunk.bytes, end);
    }
    return line;
  }

  /** Returns false for a line without a row. */
  private boolean cut(String text, int number) throws LineError {
    ArffScanner line = new ArffScanner(text, number);
    if (line.isAtEnd()) {
      return false;
    }
    if (line.take('{')) {
      cutSparse(line);
    } else {
      // Without commas, blanks part the values.
      cutFull(line, text.indexOf(',') >= 0 ? ",\t" : " \t");
    }
    line.take(',');
    if (line.take('{')) {
      throw line.error(
          "the row has a weight in braces. Save the weights as an attribute, and name it with --weights");
    }
    if (!line.isAtEnd()) {
      throw line.error(
          "the row has more values than the " + Texts.count(cells.length, "attribute"));
    }
    return true;
  }

  private void cutFull(ArffScanner line, String ends) throws LineError {
    for (int column = 0; column < cells.length; column++) {
      if (column > 0 && !line.take(',') && line.isAtEnd()) {
        throw line.error(
            "the row has "
                + Texts.count(column, "value")
                + ", but there are "
                + Texts.count(cells.length, "attribute"));
      }
      cells[column] = cell(line, column, ends);
    }
  }

  private void cutSparse(ArffScanner line) throws LineError {
    System.arraycopy(zeros, 0, cells, 0, cells.length);
    for (int previous = -1; !line.take('}'); line.take(',')) {
      String index = line.value(" \t,}");
      int column = index.matches("\\d{1,9}") ? Integer.parseInt(index) : -1;
      if (column <= previous || column >= cells.length) {
        throw line.error(
            "a sparse row needs rising indices from 0 to "
                + (cells.length - 1)
                + " and then }, but has "
                + Texts.quote(index));
      }
      cells[column] = cell(line, column, ",}");
      previous = column;
    }
  }

  private String cell(ArffScanner line, int column, String ends) throws LineError {
    Attribute attribute = attributes.get(column);
    String value = line.value(ends);
    if (value.isEmpty()
        || (value.equals("?") && !(line.quoted && attribute.levels().contains(value)))) {
      return "";
    }
    if (!attribute.levels().isEmpty() && !attribute.levels().contains(value)) {
      throw line.error(
          Texts.quote(value)
              + " is not among the levels that the header gives "
              + Texts.quote(attribute.name()));
    }
    String pattern = attribute.datePattern();
    if (pattern == null) {
      return value;
    }
    ParsePosition position = new ParsePosition(0);
    Date date = dateFormats.computeIfAbsent(pattern, Attribute::dateFormat).parse(value, position);
    if (date == null || position.getIndex() < value.length()) {
      throw line.error(Texts.quote(value) + " is not a date of the form " + Texts.quote(pattern));
    }
    return date.toInstant().toString();
  }
}
