package dev.dashpot.cli.options;

import dev.dashpot.cli.console.UsageException;
import java.math.BigDecimal;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The different values of a flag that takes numbers and FROM:STEP:TO ranges, with commas between.
 */
public record Sweep(List<BigDecimal> values) {
  /** More cells than this would not show in a map. */
  private static final int LONGEST = 200;

  static Sweep of(double value) {
    return new Sweep(List.of(BigDecimal.valueOf(value)));
  }

  /**
   * Sorts them. Decimal arithmetic makes −2:0.2:5 hit 0 and 5. {@code end} checks all but a STEP.
   */
  public static Sweep parse(String text, Function<String, BigDecimal> end, int longest) {
    SortedSet<BigDecimal> values = new TreeSet<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length != 1 && parts.length != 3) {
        throw new TypeConversionException("'" + item + "' is neither a number nor FROM:STEP:TO");
      }
      BigDecimal from = end.apply(parts[0]);
      BigDecimal to = end.apply(parts[parts.length - 1]);
      BigDecimal step = parts.length == 1 ? BigDecimal.ONE : finite(parts[1]);
      if (step.signum() <= 0 || from.compareTo(to) > 0) {
        throw new TypeConversionException(
            "in '" + item + "', STEP must be positive and FROM must not exceed TO");
      }
      int count = 0;
      for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
        values.add(value);
        if (++count > longest || values.size() > longest) {
          throw new TypeConversionException("at most " + longest + " values fit the charts");
        }
      }
    }
    return new Sweep(List.copyOf(values));
  }

  /** By way of a double, so that an absurd exponent cannot make the sums enormous. */
  public static BigDecimal finite(String text) {
    return BigDecimal.valueOf(Values.number(text, "a finite number", value -> true));
  }

  public List<Double> doubles() {
    return values.stream().map(BigDecimal::doubleValue).distinct().toList();
  }

  /** The value, for a command that takes no list. */
  BigDecimal only(String flag) {
    if (values.size() > 1) {
      throw new UsageException(
          flag + " takes one number, with a point and no commas: only compare takes a list");
    }
    return values.get(0);
  }

  @Override
  public String toString() {
    return values.stream()
        .map(value -> value.stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(","));
  }

  static final class Finite implements ITypeConverter<Sweep> {
    @Override
    public Sweep convert(String text) {
      return parse(text, Sweep::finite, LONGEST);
    }
  }

  static final class Positive implements ITypeConverter<Sweep> {
    @Override
    public Sweep convert(String text) {
      return parse(text, end -> BigDecimal.valueOf(new Values.Positive().convert(end)), LONGEST);
    }
  }

  static final class Whole implements ITypeConverter<Sweep> {
    @Override
    public Sweep convert(String text) {
      Sweep all = parse(text, Whole::whole, LONGEST);
      all.values.forEach(value -> whole(value.stripTrailingZeros().toPlainString()));
      return all;
    }

    private static BigDecimal whole(String text) {
      try {
        return BigDecimal.valueOf(Long.parseLong(text.strip()));
      } catch (NumberFormatException notWhole) {
        throw new TypeConversionException("'" + text + "' is not a whole number of 64 bits");
      }
    }
  }
}
