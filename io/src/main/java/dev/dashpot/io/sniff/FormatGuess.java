package dev.dashpot.io.sniff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dashpot.io.Format;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.Chunk;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Tells LIBSVM, ARFF and delimited text apart by the first lines, leniently: the parser names any
 * fault.
 */
public final class FormatGuess {
  private static final int LINES = 200;

  /** A line's first few words tell enough. */
  private static final int PREFIX_BYTES = 120;

  private static final String NUMBER = "[-+]?[\\d.][-+\\d.eE]*+";
  private static final String PAIR = "(qid|[-+]?\\d++):";
  private static final Pattern LABEL_ALONE = Pattern.compile(NUMBER + "\\s*+(#.*)?");
  private static final Pattern OPENS_WITH_NUMBER = Pattern.compile(NUMBER + "\\s");

  /** A time of day in a table has a second colon, or a delimiter in front. */
  private static final Pattern OPENS_WITH_PAIR =
      Pattern.compile(
          "(?:(?:%1$s(?:,%1$s)*+|\\p{Alpha}\\w*+)\\s++)?%2$s[^\\s:;|,]*+(?:,\\d++)?(?:\\s|$)"
              .replace("%1$s", NUMBER)
              .replace("%2$s", PAIR));

  private FormatGuess() {}

  public static Format of(Chunk head, Format whenInDoubt) {
    if (isArff(head)) {
      return Format.ARFF;
    }
    int withPairs = 0;
    int others = 0;
    int start = 0;
    while (start < head.length && withPairs + others < LINES) {
      String line = opening(head, start);
      start = Bytes.nextLine(head.bytes, Bytes.lineEnd(head.bytes, start));
      if (line.isEmpty() || line.startsWith("#") || LABEL_ALONE.matcher(line).matches()) {
        continue;
      }
      if (OPENS_WITH_PAIR.matcher(line).lookingAt()) {
        withPairs++;
      } else if (withPairs + others == 0 && !OPENS_WITH_NUMBER.matcher(line).lookingAt()) {
        return Format.CSV;
      } else {
        others++;
      }
    }
    if (withPairs + others == 0) {
      return whenInDoubt;
    }
    return 2 * withPairs >= others ? Format.LIBSVM : Format.CSV;
  }

  private static boolean isArff(Chunk head) {
    for (int start = 0;
        start < head.length;
        start = Bytes.nextLine(head.bytes, Bytes.lineEnd(head.bytes, start))) {
      String line = opening(head, start).toLowerCase(Locale.ROOT);
      if (!line.isEmpty() && !line.startsWith("%")) {
        return line.startsWith("@") && line.matches("@(relation|attribute)(\\s.*)?");
      }
    }
    return false;
  }

  private static String opening(Chunk head, int start) {
    int length = Math.min(Bytes.lineEnd(head.bytes, start) - start, PREFIX_BYTES);
    return new String(head.bytes, start, length, ISO_8859_1).strip();
  }
}
