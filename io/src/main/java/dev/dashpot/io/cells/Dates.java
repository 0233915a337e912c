package dev.dashpot.io.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and times, as days since 1970 began. A time without a zone counts as UTC, and one without a
 * date as a fraction of a day. The constants differ in how they read "01/02/2024".
 */
public enum Dates implements Notation {
  /** Takes only the forms that leave no doubt. */
  PLAIN,
  DAY_FIRST,
  MONTH_FIRST;

  private static final int LONGEST_CELL = 64;
  static final double NANOS_A_DAY = 86_400e9;

  /** As in POSIX, a year of two digits lies from 1969 to 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String YEAR = "(?<y>\\d{4}|\\d\\d)";
  private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH_NAME = "(?<m>[a-z]{3,9})\\.?";

  private static final Pattern TIME =
      pattern(
          "(?:^|,? |T|:(?=\\d\\d:\\d\\d:\\d\\d))(?<h>\\d\\d?):(?<m>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d{1,9})\\d*)?)?"
              + " ?(?<half>[ap]m)? ?(?:Z|UTC|GMT)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?$");

  /** With dashes and a short year, the year might as well be first. */
  private static final Pattern EITHER_ORDER =
      pattern("(?<d>\\d\\d?)(/|-(?=\\d+-\\d{4}))(?<m>\\d\\d?)\\2" + YEAR);

  private static final List<Pattern> ONE_ORDER =
      List.of(
          pattern("(?<y>\\d{4})([-/.])(?<m>\\d\\d?)(?:\\2(?<d>\\d\\d?))?"),
          pattern("(?<y>\\d{4})(?:(?<m>\\d\\d)(?<d>\\d\\d))?"),
          pattern("(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?" + YEAR),
          pattern(WEEKDAY + DAY + "[-/ ]?" + MONTH_NAME + ",?[-/ ]?" + YEAR),
          pattern(WEEKDAY + MONTH_NAME + "[- ](?:" + DAY + ",?[- ])?(?<y>\\d{4})"));

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** The one way in which all these texts are dates; null if there is none, or there are two. */
  public static @Nullable Dates of(Collection<String> texts) {
    if (PLAIN.readsAll(texts)) {
      return PLAIN;
    }
    boolean dayFirst = DAY_FIRST.readsAll(texts);
    return dayFirst == MONTH_FIRST.readsAll(texts) ? null : dayFirst ? DAY_FIRST : MONTH_FIRST;
  }

  /** Whether the text is a date or a time in either order. */
  public static boolean mayRead(String text) {
    return !Double.isNaN(DAY_FIRST.read(text)) || !Double.isNaN(MONTH_FIRST.read(text));
  }

  private boolean readsAll(Collection<String> texts) {
    return texts.stream().noneMatch(text -> Double.isNaN(read(text)));
  }

  @Override
  public double read(String cell) {
    if (cell.length() > LONGEST_CELL) {
      return Double.NaN;
    }
    try {
      double iso = IsoDates.read(cell);
      if (!Double.isNaN(iso)) {
        return iso;
      }
      Matcher time = TIME.matcher(cell);
      if (cell.indexOf(':') < 0 || !time.find()) {
        return day(cell);
      }
      return (time.start() == 0 ? 0 : day(cell.substring(0, time.start())))
          + nanos(time) / NANOS_A_DAY;
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  private double day(String date) {
    for (Pattern form : ONE_ORDER) {
      Matcher parts = form.matcher(date);
      if (parts.matches()) {
        return day(parts.group("y"), parts.group("m"), parts.group("d"));
      }
    }
    Matcher parts = EITHER_ORDER.matcher(date);
    if (this == PLAIN || !parts.matches()) {
      return Double.NaN;
    }
    return this == DAY_FIRST
        ? day(parts.group("y"), parts.group("m"), parts.group("d"))
        : day(parts.group("y"), parts.group("d"), parts.group("m"));
  }

  private static double day(String year, @Nullable String month, @Nullable String day) {
    int number = Integer.parseInt(year);
    int century = year.length() > 2 ? 0 : number >= FIRST_SHORT_YEAR ? 1900 : 2000;
    return (double) LocalDate.of(century + number, month(month), whole(day, 1)).toEpochDay();
  }

  /** Returns 0, which is no month, for an unknown name. */
  private static int month(@Nullable String text) {
    if (text == null || Character.isDigit(text.charAt(0))) {
      return whole(text, 1);
    }
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, text, 0, text.length())) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static double nanos(Matcher time) {
    int hour = whole(time.group("h"), 0);
    String half = time.group("half");
    if (half != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    String fraction = Objects.requireNonNullElse(time.group("f"), "");
    int nanos = Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
    String zone = time.group("zone");
    long ahead = zone == null ? 0 : TimeUnit.SECONDS.toNanos(ZoneOffset.of(zone).getTotalSeconds());
    return (double)
        (LocalTime.of(hour, whole(time.group("m"), 0), whole(time.group("s"), 0), nanos)
                .toNanoOfDay()
            - ahead);
  }

  private static int whole(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  /** The name in a model file, such as {@code day-first}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String describe() {
    return "days since 1970" + (this == PLAIN ? "" : ", " + id());
  }
}
