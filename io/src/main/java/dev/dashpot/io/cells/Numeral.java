package dev.dashpot.io.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it: with either decimal mark, and perhaps with thousands grouped.
 *
 * @param mark the decimal mark that the text shows or implies, or 0
 * @param certain false for the likes of "1,234", where the sign may as well group thousands
 */
public record Numeral(double value, char mark, boolean certain) {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:\\d++(?:\\.\\d*+|,\\d++)?|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3}){0,9}(?:([.,])\\d++)?");

  /**
   * Returns null if the text is no number.
   *
   * @param assumedMark decides a doubtful case; with 0, a lone sign is taken for the decimal mark
   */
  public static @Nullable Numeral parse(String cell, char assumedMark) {
    String text = cell.replace('\u2212', '-');
    if (text.isEmpty() || text.charAt(0) > '9') {
      return null;
    }
    if (PLAIN.matcher(text).matches()) {
      char mark = text.indexOf('.') >= 0 ? '.' : text.indexOf(',') >= 0 ? ',' : 0;
      boolean doubtful =
          mark != 0 && text.indexOf(mark) == text.length() - 4 && GROUPED.matcher(text).matches();
      if (!doubtful || assumedMark == 0 || assumedMark == mark) {
        return new Numeral(valueOf(text), mark, !doubtful || assumedMark != 0);
      }
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches() || grouped.group(1).equals(grouped.group(2))) {
      return null;
    }
    char separator = grouped.group(1).charAt(0);
    char implied = separator == ',' ? '.' : separator == '.' ? ',' : 0;
    char mark = grouped.group(2) != null ? grouped.group(2).charAt(0) : implied;
    return new Numeral(valueOf(text.replace(grouped.group(1), "")), mark, true);
  }

  private static double valueOf(String digits) {
    return JavaDoubleParser.parseDouble(digits.replace(',', '.'));
  }
}
