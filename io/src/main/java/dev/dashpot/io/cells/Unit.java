package dev.dashpot.io.cells;

import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers with one currency sign or unit: "$1,200", "(US$7.50)", "45%" or "60 months". A number
 * without it counts too. The value is the number as it stands, so 45% is 45.
 *
 * @param name the sign or unit, in the singular
 * @param mark the decimal mark, or 0 if each cell must show its own
 */
public record Unit(String name, char mark) implements Notation {
  /** Fewer texts than this with letters right after the digits are codes, like "2wd" and "4wd". */
  private static final int MANY = 10;

  private static final int LONGEST_CELL = 64;

  private static final String CURRENCY =
      "\\p{Lu}{0,3}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|Rs\\.?|kr\\.?";

  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+\u2212])?(?:(?<before>"
              + CURRENCY
              + ") ?)?(?<digits>[-+\u2212]?(?:\\d(?:[\\d.,'\u2019 ]*\\d)?|\\.\\d+))"
              + "(?:(?<gap> )?(?<after>[%\u2030\u00b0\\p{Sc}\\p{L}][%\u00b0\u00b2\u00b3\\p{Sc}\\p{L}/. ]*))?(?<close>\\))?");

  /** A cell in its parts. A bare number has an empty unit. */
  private record Amount(String unit, String digits, boolean negated, boolean glued) {
    static @Nullable Amount of(String cell) {
      Matcher parts = AMOUNT.matcher(cell);
      if (cell.length() > LONGEST_CELL || !parts.matches()) {
        return null;
      }
      String before = Objects.requireNonNullElse(parts.group("before"), "");
      String after = Objects.requireNonNullElse(parts.group("after"), "");
      // Accountants put a debt in brackets.
      boolean bracketed = parts.group("open") != null;
      String sign = parts.group("sign");
      if (bracketed != (parts.group("close") != null) || (bracketed && sign != null)) {
        return null;
      }
      return new Amount(
          before + singular(after),
          parts.group("digits"),
          bracketed || (sign != null && !sign.equals("+")),
          before.isEmpty() && parts.group("gap") == null && after.matches("\\p{L}+"));
    }

    /** "ms" is no plural of "m". */
    private static String singular(String unit) {
      String bare = unit.endsWith(".") ? unit.substring(0, unit.length() - 1) : unit;
      return bare.length() > 2 && bare.endsWith("s") ? bare.substring(0, bare.length() - 1) : bare;
    }
  }

  /**
   * The unit that all these different texts share, or null. Its mark is 0 if nothing shows one, and
   * then it may not {@link #read} the likes of "1,234 kg".
   *
   * @param fileMark the decimal mark of the file's other numbers, or 0
   * @param pointsMayGroup whether the file is of a kind in which "1.234" may be thousands
   */
  public static @Nullable Unit of(Collection<String> texts, char fileMark, boolean pointsMayGroup) {
    Set<String> names = new HashSet<>();
    Set<Character> marks = new HashSet<>();
    char doubtful = 0;
    int wrapped = 0;
    boolean glued = true;
    for (String text : texts) {
      Amount amount = Amount.of(text);
      Numeral numeral = amount == null ? null : Numeral.parse(amount.digits(), '\0');
      if (amount == null || numeral == null) {
        return null;
      }
      if (!amount.unit().isEmpty()) {
        names.add(amount.unit());
        wrapped++;
        glued &= amount.glued() && numeral.mark() == 0;
      }
      if (!numeral.certain()) {
        doubtful = numeral.mark();
      } else if (numeral.mark() != 0) {
        marks.add(numeral.mark());
      }
    }
    if (names.size() != 1 || marks.size() > 1 || wrapped < (glued ? MANY : 2)) {
      return null;
    }
    String name = names.iterator().next();
    if (!marks.isEmpty() || fileMark != 0) {
      return new Unit(name, marks.isEmpty() ? fileMark : marks.iterator().next());
    }
    char usual = pointsMayGroup ? ',' : '.';
    // Money is grouped far more often than it has three decimals.
    boolean grouped = doubtful != 0 && doubtful != usual && name.matches(CURRENCY);
    return new Unit(name, grouped || (doubtful == '.' && !pointsMayGroup) ? usual : '\0');
  }

  /** The sign or unit of one cell; empty if it has none, or is no amount. */
  public static String nameIn(String cell) {
    Amount amount = Amount.of(cell);
    return amount == null ? "" : amount.unit();
  }

  @Override
  public double read(String cell) {
    Amount amount = Amount.of(cell);
    if (amount == null || !(amount.unit().isEmpty() || amount.unit().equals(name))) {
      return Double.NaN;
    }
    Numeral numeral = Numeral.parse(amount.digits(), mark);
    if (numeral == null
        || !numeral.certain()
        || (mark != 0 && numeral.mark() != 0 && numeral.mark() != mark)) {
      return Double.NaN;
    }
    return amount.negated() ? -numeral.value() : numeral.value();
  }

  @Override
  public String describe() {
    return "unit " + name;
  }
}
