package dev.dashpot.io.cells;

import java.time.LocalDate;
import java.time.LocalTime;

/**
 * Reads the form in which programs write dates, "2024-02-01" or "2024-02-01T08:30:00.25", to the
 * bits that the patterns of {@link Dates} give, and many times faster.
 */
final class IsoDates {
  /** The longest form. A shorter one ends after the day, the minute, the second or a decimal. */
  private static final String FORM = "0000-00-00T00:00:00.000000000";

  private static final int YEAR_END = 4;
  private static final int MONTH_END = 7;
  private static final int DAY_END = 10;
  private static final int HOUR_END = 13;
  private static final int MINUTE_END = 16;
  private static final int SECOND_END = 19;

  private IsoDates() {}

  /**
   * Returns NaN for any other form.
   *
   * @throws DateTimeException if there is no such day or time
   */
  static double read(String cell) {
    int length = cell.length();
    boolean mayEnd =
        length == DAY_END
            || length == MINUTE_END
            || length == SECOND_END
            || length > SECOND_END + 1;
    if (!mayEnd || length > FORM.length()) {
      return Double.NaN;
    }
    for (int i = 0; i < length; i++) {
      char c = cell.charAt(i);
      char wanted = FORM.charAt(i);
      if (wanted == '0' ? c < '0' || c > '9' : c != wanted && !(wanted == 'T' && c == ' ')) {
        return Double.NaN;
      }
    }
    LocalDate date =
        LocalDate.of(
            field(cell, -1, YEAR_END),
            field(cell, YEAR_END, MONTH_END),
            field(cell, MONTH_END, DAY_END));
    LocalTime time =
        LocalTime.of(
            field(cell, DAY_END, HOUR_END),
            field(cell, HOUR_END, MINUTE_END),
            field(cell, MINUTE_END, SECOND_END),
            field(cell, SECOND_END, FORM.length()));
    return (double) date.toEpochDay() + (double) time.toNanoOfDay() / Dates.NANOS_A_DAY;
  }

  /** The digits after one sign and before the next. Those past the cell's end are 0. */
  private static int field(String cell, int sign, int end) {
    int value = 0;
    for (int i = sign + 1; i < end; i++) {
      value = 10 * value + (i < cell.length() ? cell.charAt(i) - '0' : 0);
    }
    return value;
  }
}
