package dev.dashpot.cli.dynamics;

import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.Sweep;
import java.math.BigDecimal;
import java.util.List;
import picocli.CommandLine.TypeConversionException;

/**
 * An option that takes numbers and FROM:STEP:TO ranges, separated by commas.
 *
 * @param least the least value allowed
 * @param most the greatest value allowed
 * @param longest how many values a chart can show
 */
record NumberList(String option, double least, double most, int longest) {
  /** Returns the different values, ascending. */
  List<Double> parse(String text) {
    try {
      return Sweep.parse(text, this::inRange, longest).doubles();
    } catch (TypeConversionException refused) {
      throw wrong(String.valueOf(refused.getMessage()));
    }
  }

  private BigDecimal inRange(String text) {
    BigDecimal value = Sweep.finite(text);
    if (value.doubleValue() < least || value.doubleValue() > most) {
      throw wrong(text + " is not between " + Figure.shown(least) + " and " + Figure.shown(most));
    }
    return value;
  }

  private UsageException wrong(String reason) {
    return new UsageException(option + ": " + reason);
  }
}
