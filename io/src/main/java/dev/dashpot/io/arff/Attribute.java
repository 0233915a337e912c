package dev.dashpot.io.arff;

import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Outline;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * A column as an ARFF header declares it.
 *
 * @param type null for a string, whose cells speak for themselves
 * @param datePattern as {@link SimpleDateFormat} takes it; null for ISO 8601, or for no date
 */
record Attribute(
    String name, Outline.@Nullable Type type, Set<String> levels, @Nullable String datePattern) {
  private static final String BLANKS = " \t";

  /** Reads what follows "@attribute". */
  static Attribute parse(ArffScanner line) throws LineError {
    String name = line.value(BLANKS + "{");
    if (line.take('{')) {
      List<String> levels = new ArrayList<>();
      do {
        levels.add(line.value(",}"));
      } while (line.take(','));
      if (!line.take('}')) {
        throw line.error("the levels of " + Texts.quote(name) + " do not end in }");
      }
      return new Attribute(
          name, new Outline.Type(Outline.Meaning.CATEGORIES, levels), Set.copyOf(levels), null);
    }
    // KEEL's files give a range after the type.
    String type = line.value(BLANKS + "[").toLowerCase(Locale.ROOT);
    return switch (type) {
      case "numeric", "real", "integer" ->
          new Attribute(name, new Outline.Type(Outline.Meaning.NUMBERS), Set.of(), null);
      case "string" -> new Attribute(name, null, Set.of(), null);
      case "date" ->
          new Attribute(name, new Outline.Type(Outline.Meaning.DATES), Set.of(), datePattern(line));
      default ->
          throw line.error(
              Texts.quote(name)
                  + " has the type "
                  + Texts.quote(type)
                  + ", but only numeric, string, date and lists of levels are read");
    };
  }

  private static @Nullable String datePattern(ArffScanner line) throws LineError {
    String pattern = line.isAtEnd() ? null : line.value("");
    try {
      return pattern == null ? null : dateFormat(pattern).toPattern();
    } catch (IllegalArgumentException e) {
      throw line.error(Texts.quote(String.valueOf(pattern)) + " is no pattern of a date");
    }
  }

  static SimpleDateFormat dateFormat(String pattern) {
    SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
    format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
    format.setLenient(false);
    return format;
  }

  /** The cell that a sparse row leaves out. */
  String zero() {
    return type != null && !levels.isEmpty() ? type.levels().get(0) : "0";
  }
}
