package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.options.Values;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;

/** What a curve shows. */
enum Measure {
  GAP("relative gap, (F - F*)/F*"),
  ITERATE_GAP("relative gap at the iterate"),
  DISTANCE("distance to the optimum"),
  GRADIENT_NORM("norm of the gradient");

  final String title;

  Measure(String title) {
    this.title = title;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isGap() {
    return this == GAP || this == ITERATE_GAP;
  }

  double of(Run run, Trace.Point point) {
    return switch (this) {
      case GAP -> point.gap();
      case ITERATE_GAP -> run.line().gap(point.state().objective());
      case DISTANCE -> point.state().distance();
      case GRADIENT_NORM -> point.state().gradientNorm();
    };
  }

  static final class Name implements ITypeConverter<Measure> {
    @Override
    public Measure convert(String text) {
      return Values.choice(text, values(), Measure::id);
    }
  }
}
