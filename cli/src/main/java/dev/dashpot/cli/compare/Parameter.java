package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.options.ShapeOptions.Draw;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A setting that can be swept. */
enum Parameter {
  TIME_STEP("Ts"),
  STEP_SIZE("step"),
  MOMENTUM("momentum"),
  CONDITION("κ"),
  SEED("seed");

  private final String symbol;

  Parameter(String symbol) {
    this.symbol = symbol;
  }

  /** Those that take more than one value among the runs. */
  static List<Parameter> swept(List<Run> runs) {
    return Arrays.stream(values())
        .filter(
            parameter ->
                runs.stream().map(parameter::of).filter(value -> value != null).distinct().count()
                    > 1)
        .toList();
  }

  /** Its name in JSON and CSV. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String title() {
    return key().replace('_', ' ');
  }

  /** Returns a run's value, or null if it has none. */
  @Nullable Number of(Run run) {
    Draw draw = run.track().draw();
    return switch (this) {
      case TIME_STEP -> given(run.entrant().steps().timeStep());
      case STEP_SIZE -> given(run.entrant().steps().stepSize());
      case MOMENTUM -> given(run.entrant().steps().momentum());
      case CONDITION -> draw == null ? null : given(draw.condition());
      case SEED -> draw == null ? null : Long.valueOf(draw.seed());
    };
  }

  private static @Nullable Number given(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** The same, with NaN for none. */
  double value(Run run) {
    Number value = of(run);
    return value == null ? Double.NaN : value.doubleValue();
  }

  String shown(Run run) {
    Number value = of(run);
    return value == null
        ? "-"
        : value instanceof Long ? value.toString() : Numbers.rounded(value.doubleValue(), 6);
  }

  /** As in a legend: "Ts = 0.5". */
  String equation(Run run) {
    return symbol + " = " + shown(run);
  }
}
