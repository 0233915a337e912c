package dev.dashpot.io.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the texts of a column may be, other than categories. Nine in ten of them must agree. */
public enum Disguise {
  NONE,
  /** Dates or times of day. */
  DATES,
  /** Numbers with one and the same sign or unit: "12 kg", "45%", "$1,200" or "(7.5)". */
  ONE_UNIT,
  /** Numbers in other wrappings, which categories have too: "300K" and "2M", "'5" or "EUR 1.50". */
  WRAPPED_NUMBERS;

  private static final Pattern DATE =
      Pattern.compile(
          "(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2\\d{2,4}|\\d\\d?:\\d\\d"
              + "|\\d\\d?[- ]\\p{L}{3,9}[- ]\\d{2,4}|\\p{L}{3,9} \\d\\d?, \\d{4})(?:[T :].*)?");
  private static final Pattern MEASURE =
      Pattern.compile("[-(]?(\\p{Sc}?) ?[-+]?\\d[\\d.,]*+(\\D*+)");
  private static final Pattern WRAPPED =
      Pattern.compile(
          "[^\\p{L}\\d]*+\\d[\\d.,]*+\\D*+|\\D*+(?:\\d++\\()?-?\\d++[.,]\\d[\\d.,]*+\\D*+");

  public static Disguise of(List<String> texts) {
    int dates = 0;
    int wrapped = 0;
    int commonestUnit = 0;
    Map<String, Integer> units = new HashMap<>();
    for (String text : texts) {
      dates += DATE.matcher(text).matches() ? 1 : 0;
      wrapped += WRAPPED.matcher(text).matches() ? 1 : 0;
      Matcher measure = MEASURE.matcher(text);
      if (measure.matches()) {
        String unit = measure.group(1) + measure.group(2);
        int count = units.getOrDefault(unit, 0) + 1;
        units.put(unit, count);
        commonestUnit = Math.max(commonestUnit, count);
      }
    }
    double most = 0.9 * texts.size();
    if (dates >= most) {
      return DATES;
    }
    return commonestUnit >= most ? ONE_UNIT : wrapped >= most ? WRAPPED_NUMBERS : NONE;
  }
}
