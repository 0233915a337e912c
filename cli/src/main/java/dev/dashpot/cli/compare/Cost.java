package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.options.Values;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;

/** What a curve is drawn against. */
enum Cost {
  ITERATIONS("iterations"),
  PASSES("passes over the data"),
  SECONDS("seconds");

  final String title;

  Cost(String title) {
    this.title = title;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  double of(Trace.Point point) {
    return switch (this) {
      case ITERATIONS -> point.iteration();
      case PASSES -> point.passes();
      case SECONDS -> point.seconds();
    };
  }

  static final class Name implements ITypeConverter<Cost> {
    @Override
    public Cost convert(String text) {
      return Values.choice(text, values(), Cost::id);
    }
  }
}
