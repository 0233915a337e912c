package dev.dashpot.io.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.dashpot.io.Format;
import dev.dashpot.io.cells.Dates;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Unit;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.rows.Encoding;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the "data" object of a model file. docs/files.md describes its keys. */
public final class EncodingWriter {
  private final JsonGenerator json;

  private EncodingWriter(JsonGenerator json) {
    this.json = json;
  }

  /** The lowest version of the file that has all the keys for this encoding. */
  public static int versionFor(Encoding encoding) {
    boolean first =
        !(encoding instanceof Encoding.Table table)
            || (table.missingWords().equals(MissingWords.USUAL)
                && table.label().notation() == null
                && table.inputs().stream().allMatch(EncodingWriter::isInFirstVersion));
    return first ? 1 : 2;
  }

  private static boolean isInFirstVersion(Encoding.Input input) {
    return (input instanceof Encoding.Categories text
            && text.hasBaseline()
            && text.pooled().isEmpty())
        || (input instanceof Encoding.Quantity number
            && number.notation() == null
            && !number.marksMissing());
  }

  public static void write(Encoding encoding, boolean sparse, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    // A model of a table applies to a table in any format.
    json.writeStringField(
        "format", (encoding instanceof Encoding.Table ? Format.CSV : Format.LIBSVM).id());
    json.writeBooleanField("sparse", sparse);
    if (encoding instanceof Encoding.Table table) {
      new EncodingWriter(json).table(table);
    } else if (encoding instanceof Encoding.Indexed indexed) {
      json.writeNumberField("indexBase", indexed.base());
      json.writeNumberField("features", indexed.features());
    }
    json.writeEndObject();
  }

  private void table(Encoding.Table table) throws IOException {
    json.writeNumberField("columns", table.width());
    json.writeBooleanField("header", table.hasHeader());
    mark(table.decimalMark());
    if (!table.missingWords().equals(MissingWords.USUAL)) {
      texts(
          "missing", Stream.concat(Stream.of(""), table.missingWords().sorted().stream()).toList());
    }
    json.writeObjectFieldStart("label");
    place(table.label().place());
    texts("categories", table.label().classes());
    notation(table.label().notation());
    json.writeEndObject();
    if (table.offset() != null) {
      json.writeObjectFieldStart("offset");
      place(table.offset());
      json.writeEndObject();
    }
    json.writeArrayFieldStart("inputs");
    for (Encoding.Input input : table.inputs()) {
      json.writeStartObject();
      place(input.place());
      if (input instanceof Encoding.Categories text) {
        categories(text);
      } else if (input instanceof Encoding.Quantity number) {
        quantity(number);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void categories(Encoding.Categories input) throws IOException {
    texts("categories", input.levels());
    if (!Double.isNaN(input.fill())) {
      json.writeStringField("impute", input.levels().get((int) input.fill()));
    }
    if (!input.hasBaseline()) {
      json.writeBooleanField("allLevels", true);
    }
    texts("pooled", input.pooled());
  }

  private void quantity(Encoding.Quantity input) throws IOException {
    notation(input.notation());
    if (!Double.isNaN(input.fill())) {
      json.writeNumberField("impute", input.fill());
    }
    if (input.marksMissing()) {
      json.writeBooleanField("markMissing", true);
    }
  }

  private void notation(@Nullable Notation notation) throws IOException {
    if (notation instanceof Unit unit) {
      json.writeStringField("unit", unit.name());
      mark(unit.mark());
    } else if (notation instanceof Dates dates) {
      json.writeStringField("date", dates.id());
    }
  }

  private void mark(char mark) throws IOException {
    if (mark != 0) {
      json.writeStringField("decimal", String.valueOf(mark));
    }
  }

  private void place(Place place) throws IOException {
    json.writeStringField("name", place.name());
    json.writeNumberField("column", place.position() + 1);
  }

  private void texts(String key, List<String> texts) throws IOException {
    if (!texts.isEmpty()) {
      json.writeFieldName(key);
      json.writeArray(texts.toArray(new String[0]), 0, texts.size());
    }
  }
}
