package dev.dashpot.cli.compare;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** Flags that say what the charts of a race show. */
final class ChartOptions implements FlagGroup {
  private static final String LOG = "log";

  @Option(
      names = "--x-axis",
      paramLabel = "COST",
      split = ",",
      converter = Cost.Name.class,
      description =
          "A chart of curves against each of iterations, passes and seconds. Default: the last two.")
  @Nullable List<Cost> costs;

  // The costs differ a hundredfold, so only a log axis shows the fastest beside the slowest.
  @Option(
      names = "--x-scale",
      paramLabel = "SCALE",
      converter = Scale.class,
      description = "log (the default) or linear.")
  String scale = LOG;

  @Option(
      names = "--y-axis",
      paramLabel = "MEASURE",
      converter = Measure.Name.class,
      description =
          "gap (the default), where the gradient was taken; or iterate-gap, distance or gradient-norm, at the method's own iterate.")
  @Nullable Measure measure;

  @Option(
      names = "--bounds",
      description = "Draw each method's proved bound beside its iterate-gap.")
  boolean bounds;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The charts' title. Default: the data and the loss.")
  @Nullable String title;

  @Override
  public String heading() {
    return "The charts";
  }

  void check(boolean smooth) {
    if (bounds && measure() != Measure.ITERATE_GAP) {
      throw new UsageException(
          "--bounds are on the gap at the iterate, so --y-axis must be iterate-gap");
    } else if (bounds && !smooth) {
      throw new UsageException(
          "--bounds hold for smooth problems, so they cannot go with --l1, --lower or --upper");
    }
  }

  Measure measure() {
    return measure != null ? measure : bounds ? Measure.ITERATE_GAP : Measure.GAP;
  }

  /** Runs that share the machine have no seconds worth a chart. */
  List<Cost> costs(boolean timed) {
    if (costs != null) {
      return costs.stream().distinct().toList();
    }
    return timed ? List.of(Cost.PASSES, Cost.SECONDS) : List.of(Cost.PASSES);
  }

  Axis along(String name) {
    return scale.equals(LOG) ? Axis.log(name) : Axis.linear(name);
  }

  static final class Scale implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      return Values.choice(text, new String[] {LOG, "linear"}, name -> name);
    }
  }
}
