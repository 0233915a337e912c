package dev.dashpot.io.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value from Jackson's parser that knows its path, for messages. Jackson's own tree takes 0.13 s
 * longer to start, which a small fit cannot spare, and boxes each coefficient. A value of the wrong
 * type is an {@link IllegalArgumentException}.
 */
public final class Json {
  private final String path;

  /** Null, Boolean, Double, String, double[], Object[], Members or Other. */
  private final @Nullable Object value;

  private record Members(Map<String, @Nullable Object> unread) {}

  private enum Other {
    MIXED_LIST
  }

  private Json(String path, @Nullable Object value) {
    this.path = path;
    this.value = value;
  }

  public static Json parse(JsonParser parser) throws IOException {
    Json root = new Json("", read(parser, parser.nextToken()));
    if (parser.nextToken() != null) {
      throw new IllegalArgumentException("more follows the end of the model");
    }
    return root;
  }

  private static @Nullable Object read(JsonParser parser, @Nullable JsonToken token)
      throws IOException {
    if (token == null) {
      return null;
    }
    return switch (token) {
      case START_OBJECT -> readMembers(parser);
      case START_ARRAY -> readItems(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  private static Members readMembers(JsonParser parser) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String key; (key = parser.nextFieldName()) != null; ) {
      members.put(key, read(parser, parser.nextToken()));
    }
    return new Members(members);
  }

  private static Object readItems(JsonParser parser) throws IOException {
    DoubleList numbers = new DoubleList();
    List<@Nullable Object> others = new ArrayList<>();
    for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
      if (token.isNumeric()) {
        numbers.add(parser.getDoubleValue());
      } else {
        others.add(read(parser, token));
      }
    }
    if (numbers.size() > 0 && !others.isEmpty()) {
      // Refused only when it is asked for: a later version may have such lists, and must be named.
      return Other.MIXED_LIST;
    }
    return others.isEmpty() ? numbers.drain() : others.toArray();
  }

  public boolean has(String key) {
    return value instanceof Members members && members.unread().containsKey(key);
  }

  /** Takes a member, which can be done once. */
  public Json take(String key) {
    String child = path.isEmpty() ? key : path + "." + key;
    if (!(value instanceof Members members)) {
      throw wrong("an object");
    }
    if (!has(key)) {
      throw new IllegalArgumentException(Texts.quote(child) + " is missing");
    }
    return new Json(child, members.unread().remove(key));
  }

  /** A misspelled key must not pass for an optional one that is absent. */
  public void checkAllTaken() {
    if (value instanceof Members members && !members.unread().isEmpty()) {
      String key = members.unread().keySet().iterator().next();
      throw new IllegalArgumentException("the key " + Texts.quote(key) + " is unknown");
    }
  }

  public boolean isText(String text) {
    return text.equals(value);
  }

  public String text() {
    if (value instanceof String text) {
      return text;
    }
    throw wrong("a text");
  }

  public boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw wrong("true or false");
  }

  public double number() {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw wrong("a finite number");
  }

  public int whole(int least, int most) {
    if (value instanceof Double number && number >= least && number <= most && number % 1 == 0) {
      return number.intValue();
    }
    throw wrong("a whole number from " + least + " to " + most);
  }

  public double[] numbers() {
    if (!(value instanceof double[] numbers)) {
      throw wrong("a list of numbers");
    }
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw wrong("a list of finite numbers");
      }
    }
    return numbers;
  }

  /** The items of a list that is neither empty nor of numbers. */
  public List<Json> items() {
    if (!(value instanceof Object[] values)) {
      throw wrong("a list of texts, lists or objects");
    }
    List<Json> items = new ArrayList<>();
    for (Object item : values) {
      items.add(new Json(path + "[" + items.size() + "]", item));
    }
    return items;
  }

  IllegalArgumentException wrong(String expected) {
    return new IllegalArgumentException(Texts.quote(path) + " should be " + expected);
  }
}
