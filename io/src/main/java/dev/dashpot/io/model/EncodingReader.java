package dev.dashpot.io.model;

import dev.dashpot.io.Format;
import dev.dashpot.io.cells.Dates;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Unit;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EncodingWriter} writes. A fault is an {@link IllegalArgumentException}. */
public final class EncodingReader {
  private final int width;
  private final int version;
  private final Set<Integer> positions = new HashSet<>();
  private final Set<String> names = new HashSet<>();

  private EncodingReader(int width, int version) {
    this.width = width;
    this.version = version;
  }

  /** Takes every key of the object but "sparse". */
  public static Encoding read(Json data, int version) {
    Json format = data.take("format");
    if (format.isText(Format.LIBSVM.id())) {
      int base = data.take("indexBase").whole(0, 1);
      return new Encoding.Indexed(base, data.take("features").whole(1, Limits.INDEX + 1));
    }
    if (!format.isText(Format.CSV.id())) {
      throw format.wrong("csv or libsvm");
    }
    return new EncodingReader(data.take("columns").whole(2, Limits.COLUMNS), version).table(data);
  }

  private Encoding.Table table(Json data) {
    char mark = mark(data);
    MissingWords missing =
        hasLater(data, "missing") ? MissingWords.of(texts(data, "missing", 1)) : MissingWords.USUAL;
    List<Encoding.Input> inputs = new ArrayList<>();
    for (Json input : data.take("inputs").items()) {
      inputs.add(input.has("categories") ? categories(input) : quantity(input));
    }
    Json column = data.take("label");
    List<String> classes = column.has("categories") ? texts(column, "categories", 2) : List.of();
    Notation notation = notation(column);
    Encoding.Label label = new Encoding.Label(place(column), classes, notation);
    Place offset = data.has("offset") ? place(data.take("offset")) : null;
    return new Encoding.Table(
        width, data.take("header").flag(), mark, missing, List.copyOf(inputs), label, offset);
  }

  private Encoding.Input categories(Json input) {
    List<String> levels = texts(input, "categories", 2);
    double fill = Double.NaN;
    if (input.has("impute")) {
      Json impute = input.take("impute");
      fill = levels.indexOf(impute.text());
      if (fill < 0) {
        throw impute.wrong("one of the categories");
      }
    }
    boolean all = hasLater(input, "allLevels") && input.take("allLevels").flag();
    List<String> pooled = hasLater(input, "pooled") ? texts(input, "pooled", 1) : List.of();
    return new Encoding.Categories(place(input), levels, fill, !all, pooled);
  }

  private Encoding.Input quantity(Json input) {
    Notation notation = notation(input);
    boolean marks = hasLater(input, "markMissing") && input.take("markMissing").flag();
    double fill = marks || input.has("impute") ? input.take("impute").number() : Double.NaN;
    return new Encoding.Quantity(place(input), notation, fill, marks);
  }

  private @Nullable Notation notation(Json column) {
    if (hasLater(column, "unit")) {
      return new Unit(column.take("unit").text(), mark(column));
    }
    if (!hasLater(column, "date")) {
      return null;
    }
    Json order = column.take("date");
    return Arrays.stream(Dates.values())
        .filter(dates -> order.isText(dates.id()))
        .findFirst()
        .orElseThrow(() -> order.wrong("plain, day-first or month-first"));
  }

  /** In version 1 such a key is left untaken, and so is refused as unknown. */
  private boolean hasLater(Json object, String key) {
    return version > 1 && object.has(key);
  }

  private static char mark(Json object) {
    if (!object.has("decimal")) {
      return 0;
    }
    Json decimal = object.take("decimal");
    if (!decimal.isText(".") && !decimal.isText(",")) {
      throw decimal.wrong("a point or a comma");
    }
    return decimal.text().charAt(0);
  }

  private static List<String> texts(Json object, String key, int fewest) {
    Json list = object.take(key);
    List<Json> items = list.items();
    Set<String> texts = new LinkedHashSet<>();
    for (Json item : items) {
      texts.add(item.text());
    }
    if (texts.size() < Math.max(fewest, items.size())) {
      throw list.wrong(fewest + " or more different texts");
    }
    return List.copyOf(texts);
  }

  /** Takes a column's last keys. */
  private Place place(Json column) {
    Place place = new Place(column.take("name").text(), column.take("column").whole(1, width) - 1);
    column.checkAllTaken();
    if (!positions.add(place.position()) || !names.add(Texts.clean(place.name()))) {
      throw column.wrong("a column with a name and a number of its own");
    }
    return place;
  }
}
