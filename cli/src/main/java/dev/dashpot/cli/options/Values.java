package dev.dashpot.cli.options;

import dev.dashpot.cli.chart.ChartFormat;
import dev.dashpot.io.Format;
import dev.dashpot.io.Missing;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.MassKind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for the values of flags, so that a wrong one is refused before any data is read. */
public final class Values {
  private Values() {}

  /** Unlike {@link Double#parseDouble}, takes neither "NaN" nor "1d". */
  static double number(String text, String wanted, DoublePredicate allowed) {
    double value;
    try {
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException notANumber) {
      String hint = text.contains(",") ? " (write it with a point and no commas)" : "";
      throw new TypeConversionException("'" + text + "' is not a number" + hint);
    }
    if (!Double.isFinite(value) || !allowed.test(value)) {
      throw new TypeConversionException("'" + text + "' is not " + wanted);
    }
    return value;
  }

  private static int whole(String text, int least) {
    String wanted = "a whole number from " + least + " to " + Integer.MAX_VALUE;
    return (int) number(text, wanted, value -> value >= least && value == (int) value);
  }

  /** Finds a choice by its id, in any case. */
  public static <E> E choice(String text, E[] choices, Function<E, String> id) {
    for (E choice : choices) {
      if (id.apply(choice).equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String ids = Arrays.stream(choices).map(id).collect(Collectors.joining(", "));
    throw new TypeConversionException("'" + text + "' is not one of " + ids);
  }

  /** A finite number, 0 or more. */
  public static final class NotNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, "a finite number, 0 or more", value -> value >= 0);
    }
  }

  /** A finite number above 0. */
  public static final class Positive implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, "a finite number above 0", value -> value > 0);
    }
  }

  /** A number from 0 to 1. */
  public static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, "between 0 and 1", value -> value >= 0 && value <= 1);
    }
  }

  /** A whole number, 1 or more. It may be written as 1e6. */
  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return whole(text, 1);
    }
  }

  /** A whole number, 2 or more. */
  public static final class Several implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return whole(text, 2);
    }
  }

  /** The name of a chart's format. */
  public static final class ChartName implements ITypeConverter<ChartFormat> {
    @Override
    public ChartFormat convert(String text) {
      return choice(text, ChartFormat.values(), ChartFormat::id);
    }
  }

  /** The name of a mass. */
  public static final class MassName implements ITypeConverter<MassKind> {
    @Override
    public MassKind convert(String text) {
      return choice(text, MassKind.values(), MassKind::id);
    }
  }

  /** The name of a loss. */
  public static final class LossName implements ITypeConverter<Loss> {
    @Override
    public Loss convert(String text) {
      return choice(text, Loss.values(), Loss::id);
    }
  }

  /** The name of a file format. */
  public static final class FormatName implements ITypeConverter<Format> {
    @Override
    public Format convert(String text) {
      return choice(text, Format.values(), Format::id);
    }
  }

  static final class MissingName implements ITypeConverter<Missing> {
    @Override
    public Missing convert(String text) {
      return choice(text, Missing.values(), Missing::id);
    }
  }
}
