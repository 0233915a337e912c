package dev.dashpot.io.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decoding, ordering and quoting of users' text, the same in every locale. */
public final class Texts {
  private static final int QUOTED_LENGTH = 60;
  private static final int LISTED = 8;
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0{0,20}(\\d++)(?:\\.0++)?");

  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "grandtotal",
          "sum",
          "average",
          "mean",
          "summe",
          "gesamt",
          "totale",
          "totaal");

  private Texts() {}

  public static boolean namesTotals(String cell) {
    return TOTALS.contains(fold(cell).replace(":", ""));
  }

  /**
   * Whether a line with this first cell may be a comment. A spreadsheet's "#N/A", "#DIV/0!" or
   * "#NAME?" is a cell: to skip its row would lose it, and shift every prediction below.
   */
  public static boolean opensComment(String cell) {
    boolean mayBeError = cell.endsWith("!") || cell.endsWith("?");
    return cell.startsWith("#")
        && !MissingWords.USUAL.has(cell)
        && !(mayBeError && cell.matches("#[^\\s\\p{Ll}]+[!?]"));
  }

  /** Decodes UTF-8, and as Windows-1252 any bytes that are not UTF-8. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    Charset windows = Charset.forName("windows-1252");
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    while (decoder.decode(in, out, true).isError()) {
      byte stray = in.get();
      char mapped = new String(new byte[] {stray}, windows).charAt(0);
      // Five bytes have no meaning in the code page; they must not become one category.
      out.put(mapped == '\ufffd' ? (char) (stray & 0xFF) : mapped);
    }
    return out.flip().toString();
  }

  public static boolean isUtf8(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    return at == to
        || !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes, at, to - at), CharBuffer.allocate(to - at), true)
            .isError();
  }

  /**
   * Removes what the eye cannot see: outer blanks, and the way an accent, a space or a line end is
   * stored.
   */
  public static String clean(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isInvisible(text.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(text.charAt(to - 1))) {
      to--;
    }
    String trimmed = text.substring(from, to).replace("\r\n", "\n").replace('\r', '\n');
    trimmed = trimmed.replace('\u00a0', ' ').replace('\u202f', ' ');
    for (int i = 0; i < trimmed.length(); i++) {
      if (trimmed.charAt(i) >= 0x300) {
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
      }
    }
    return trimmed;
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
  }

  /** A key under which spellings that a person would take for the same word are equal. */
  public static String fold(String text) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean lastPoint = c == '.' && i == text.length() - 1;
      boolean outerQuote = c == '\'' && (i == 0 || i == text.length() - 1);
      if (!isInvisible(c) && c != '_' && !outerQuote && !lastPoint && !(c == '#' && i == 0)) {
        boolean fullWidth = c >= '\uff01' && c <= '\uff5e';
        key.append(fullWidth ? (char) (c - '\uff01' + '!') : c);
      }
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }

  /** As {@link #fold}. Also, a spreadsheet saves the code 01 as 1, and pandas may as 1.0. */
  public static String foldCategory(String text) {
    Matcher whole = WHOLE_NUMBER.matcher(text);
    return whole.matches() ? whole.group(1) : fold(text);
  }

  /** Unlike {@link String#compareTo}, puts characters past U+FFFF after all others. */
  public static int compareCodePoints(String a, String b) {
    for (int i = 0; i < a.length() && i < b.length(); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  /** The order of classes: by code point, ignoring case unless nothing else differs. */
  public static int compareClasses(String a, String b) {
    int order = compareCodePoints(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    return order != 0 ? order : compareCodePoints(a, b);
  }

  /** The text as one short line that cannot drive a terminal. */
  public static String show(String text) {
    StringBuilder shown = new StringBuilder();
    int at = 0;
    for (; at < text.length() && shown.length() < QUOTED_LENGTH; ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (Character.isISOControl(c)) {
        shown.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\x" + Integer.toHexString(c));
      } else {
        shown.appendCodePoint(c);
      }
    }
    return at < text.length() ? shown + "..." : shown.toString();
  }

  public static String quote(String text) {
    return '"' + show(text) + '"';
  }

  /** The text as one word of a POSIX shell. */
  static String forShell(String text) {
    return text.matches("[\\w./:=,+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** The first few items, and how many more there are. */
  public static String list(List<String> items) {
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < Math.min(items.size(), LISTED); i++) {
      list.append(i == 0 ? "" : ", ").append(show(items.get(i)));
    }
    return items.size() > LISTED ? list + " and " + (items.size() - LISTED) + " more" : list + "";
  }

  /** Such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The shortest text that reads back as the same double; whole numbers have no ".0". */
  public static String number(double value) {
    long whole = (long) value;
    boolean small = Math.abs(value) < 1e15;
    if (small && Double.compare((double) whole, value) == 0) {
      return Long.toString(whole);
    }
    return NumberOutput.toString(value, true);
  }
}
