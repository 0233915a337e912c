package dev.dashpot.io.common;

import dev.dashpot.io.Format;
import dev.dashpot.io.Missing;
import dev.dashpot.io.Progress;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a reader, which changes only fresh copies. Null or 0 means that no flag was
 * given.
 */
public final class Options implements Cloneable {
  public Format format = Format.AUTO;
  public char delimiter;
  public char decimalMark;
  public @Nullable Boolean header;
  public @Nullable Integer skippedLines;
  public @Nullable Charset encoding;
  public @Nullable String label;
  public @Nullable Path labelFile;
  public @Nullable String weights;
  public @Nullable String offset;
  public @Nullable String positive;
  public List<String> used = List.of();
  public List<String> dropped = List.of();
  public List<String> categorical = List.of();
  public List<String> dates = List.of();
  public List<String> kept = List.of();
  public Map<String, String> baselines = Map.of();
  public boolean allLevels;
  public int minCount;
  public @Nullable Missing missing;
  public @Nullable List<String> missingWords;
  public boolean auto;
  public boolean floats;
  public int threads = Runtime.getRuntime().availableProcessors();
  public @Nullable Progress progress;

  /** A chunk and its numbers stay in a core's cache. Tests shrink it to cross many boundaries. */
  public int chunkBytes = 1 << 19;

  /** Just under 32 MB of doubles: G1 never moves such an array, and wastes none of its regions. */
  public int blockCells = (1 << 22) - 16;

  /** Whether a row stays though a feature's cell is missing. */
  public boolean fillsMissing() {
    return missing == Missing.IMPUTE || missing == Missing.LEVEL;
  }

  public MissingWords missingWords() {
    return missingWords == null ? MissingWords.USUAL : MissingWords.of(missingWords);
  }

  /** Returns a flag that was given and that only a table has a use for, if there is one. */
  public @Nullable String tableFlag() {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("--weights", weights != null);
    given.put("--offset", offset != null);
    given.put("--drop", !dropped.isEmpty());
    given.put("--categorical", !categorical.isEmpty());
    given.put("--use", !used.isEmpty());
    given.put("--date", !dates.isEmpty());
    given.put("--keep", !kept.isEmpty());
    given.put("--baseline", !baselines.isEmpty());
    given.put("--positive", positive != null);
    given.put("--na", missingWords != null);
    given.put("--header", Boolean.TRUE.equals(header));
    given.put("--delimiter", delimiter != 0 && delimiter != ' ' && delimiter != '\t');
    for (Map.Entry<String, Boolean> flag : given.entrySet()) {
      if (flag.getValue()) {
        return flag.getKey();
      }
    }
    return null;
  }

  /**
   * A copy under more flags, as a {@link Decision} spells them. So what is printed is what is done.
   */
  public Options with(List<String> flags) {
    Options copy = copy();
    for (String flag : flags) {
      String[] parts = flag.split("=", 2);
      String value = parts[parts.length - 1];
      switch (parts[0]) {
        case "--drop" -> copy.dropped = plus(copy.dropped, value);
        case "--categorical" -> copy.categorical = plus(copy.categorical, value);
        case "--date" -> copy.dates = plus(copy.dates, value);
        case "--na" -> copy.missingWords = plus(copy.missingWords, value);
        case "--missing" -> copy.missing = Missing.valueOf(value.toUpperCase(Locale.ROOT));
        case "--min-count" -> copy.minCount = Integer.parseInt(value);
        case "--decimal" -> copy.decimalMark = value.equals("comma") ? ',' : '.';
        case "--header" -> copy.header = true;
        case "--no-header" -> copy.header = false;
        case "--skip" -> copy.skippedLines = Integer.valueOf(value);
        case "--delimiter" -> copy.delimiter = value.charAt(0);
        default -> throw new IllegalStateException("no reader decides " + flag);
      }
    }
    return copy;
  }

  private static List<String> plus(@Nullable List<String> list, String item) {
    return Stream.concat(list == null ? Stream.empty() : list.stream(), Stream.of(item)).toList();
  }

  public Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
