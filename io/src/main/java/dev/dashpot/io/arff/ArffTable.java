package dev.dashpot.io.arff;

import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Column;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.table.ParsedRows;
import dev.dashpot.io.table.Table;
import dev.dashpot.io.table.TextTable;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.ChunkParser;
import dev.dashpot.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A table in ARFF, whose header gives the names, the types and the levels. */
public final class ArffTable extends TextTable {
  private final List<Attribute> attributes;

  private ArffTable(TextInput input, Options options, Outline outline, List<Attribute> attributes) {
    super(input, options, outline, null);
    this.attributes = attributes;
  }

  public static Table open(TextInput input, Options options) throws IOException {
    try {
      List<Attribute> attributes = readHeader(input);
      return new ArffTable(input, options, outline(input, options, attributes), attributes);
    } catch (LineError e) {
      throw e.in(input.name(), input.firstLine());
    }
  }

  /** Leaves the input below "@data". The header may be longer than the head. */
  private static List<Attribute> readHeader(TextInput input) throws IOException, LineError {
    List<Attribute> attributes = new ArrayList<>();
    for (; input.head().length > 0; input.skip(input.head().length)) {
      Chunk head = input.head();
      for (int at = 0, number = 0; at < head.length; number++) {
        int end = Bytes.lineEnd(head.bytes, at);
        ArffScanner line = new ArffScanner(Texts.decode(head.bytes, at, end), number);
        at = Bytes.nextLine(head.bytes, end);
        String keyword = line.value(" \t").toLowerCase(Locale.ROOT);
        if (keyword.equals("@attribute")) {
          attributes.add(Attribute.parse(line));
        } else if (keyword.equals("@data") && !attributes.isEmpty()) {
          input.skip(at);
          return attributes;
        } else if (!keyword.isEmpty() && !keyword.matches("@(relation|inputs?|outputs?)")) {
          throw line.error(
              "an ARFF header needs @attribute lines and then @data, but has "
                  + Texts.quote(keyword));
        }
        if (attributes.size() > Limits.COLUMNS) {
          throw line.error("there are more columns than the limit of " + Limits.COLUMNS);
        }
      }
    }
    throw input.error("the ARFF header does not end in @data");
  }

  private static Outline outline(TextInput input, Options options, List<Attribute> attributes)
      throws LineError {
    List<String> header = new ArrayList<>();
    Map<Integer, Outline.Type> types = new HashMap<>();
    Set<String> words = new HashSet<>(options.missingWords().words());
    for (Attribute attribute : attributes) {
      if (attribute.type() != null) {
        types.put(header.size(), attribute.type());
      }
      header.add(attribute.name());
      if (options.missingWords == null) {
        // A declared level, such as NA, is meant as one.
        words.removeAll(attribute.levels());
      }
    }
    MissingWords missing = MissingWords.of(words);
    List<List<Cell>> body = new ArrayList<>();
    new ArffRows(attributes)
        .parse(
            input.head(),
            (cells, line) -> {
              body.add(Arrays.stream(cells).map(cell -> Cell.of(cell, false, missing)).toList());
              return body.size() < Outline.bodyRows(cells.length);
            });
    return Outline.declared(
        new Outline.Form(input.name(), "ARFF", "line", false), header, body, types, missing);
  }

  @Override
  protected ChunkParser parser(ParsedRows rows) {
    ArffRows cutter = new ArffRows(attributes);
    return chunk -> {
      rows.hadForeignBytes |= !Texts.isUtf8(chunk.bytes, 0, chunk.length);
      return cutter.parse(chunk, (cells, line) -> store(cells, line, rows));
    };
  }

  private static boolean store(String[] cells, int line, ParsedRows rows) throws LineError {
    int row = rows.addRow();
    for (Column column : rows.plan.columns()) {
      if (column.kind() != Column.Kind.IGNORED) {
        rows.storeText(column, row, cells[column.place().position()], line);
      }
    }
    for (int position : rows.plan.kept()) {
      rows.kept.add(cells[position]);
    }
    return true;
  }
}
