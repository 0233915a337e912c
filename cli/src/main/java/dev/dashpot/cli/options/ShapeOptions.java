package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.io.Synthetic;
import dev.dashpot.linear.Loss;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that describe a synthetic data set. */
public final class ShapeOptions implements FlagGroup {
  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Rows to generate. Default: ${DEFAULT-VALUE}.")
  int rows;

  @Option(
      names = "--columns",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Features to generate. Default: ${DEFAULT-VALUE}.")
  int columns;

  @Option(
      names = "--condition",
      paramLabel = "X",
      converter = Sweep.Positive.class,
      description = "The condition number of the columns' correlation. Default: ${DEFAULT-VALUE}.")
  Sweep condition;

  @Option(
      names = "--scale-spread",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "The largest column scale over the smallest. Default: 1.")
  @Nullable Double scaleSpread;

  @Option(
      names = "--means",
      paramLabel = "X",
      converter = Values.NotNegative.class,
      description = "Column means lie up to X deviations from 0. Default: 0.")
  @Nullable Double means;

  @Option(
      names = "--density",
      paramLabel = "X",
      converter = Values.Share.class,
      description = "The share of cells that are not 0. Default: 1.")
  @Nullable Double density;

  @Option(
      names = "--classes",
      paramLabel = "N",
      converter = Values.Several.class,
      description = "The classes of multinomial loss. Default: 3.")
  @Nullable Integer classes;

  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Sweep.Whole.class,
      description = "The same seed gives the same data. Default: ${DEFAULT-VALUE}.")
  Sweep seed = Sweep.of(1);

  /** Takes the command's defaults. */
  public ShapeOptions(int rows, int columns, double condition) {
    this.rows = rows;
    this.columns = columns;
    this.condition = Sweep.of(condition);
  }

  @Override
  public String heading() {
    return "Generated data";
  }

  /** The value of --rows. */
  public int rows() {
    return rows;
  }

  /** Whether --density leaves cells empty. */
  public boolean isSparse() {
    return density != null && density < 1;
  }

  /** One data set of those that --condition and --seed describe. */
  public record Draw(double condition, long seed) {}

  /** The lists of --condition and --seed, crossed. */
  public List<Draw> draws() {
    return condition.doubles().stream()
        .flatMap(kappa -> seed.values().stream().map(one -> new Draw(kappa, one.longValue())))
        .toList();
  }

  /** The values of --condition and --seed, for a command that takes no lists. */
  public Draw draw() {
    return new Draw(condition.only("--condition").doubleValue(), seed.only("--seed").longValue());
  }

  /** The generator of such data, with labels that suit the loss. */
  public Synthetic synthetic(Loss loss, Draw draw) {
    if (classes != null && loss != Loss.MULTINOMIAL) {
      throw new UsageException("--classes needs --loss multinomial");
    }
    Synthetic data =
        Flag.apply("--columns", () -> Synthetic.of(loss, rows, columns).withSeed(draw.seed()));
    data = Flag.apply(data, "--condition", draw.condition(), Synthetic::withCondition);
    data = Flag.apply(data, "--scale-spread", scaleSpread, Synthetic::withScaleSpread);
    data = Flag.apply(data, "--means", means, Synthetic::withMeans);
    data = Flag.apply(data, "--density", density, Synthetic::withDensity);
    return Flag.apply(data, "--classes", classes, Synthetic::withClasses);
  }
}
