package dev.dashpot.bench;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.RawFile;
import dev.dashpot.bench.jmh.Workload;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that put a user's own problem in place of the standard ones. */
final class OwnProblem implements FlagGroup {
  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Values.Several.class,
      description = "Rows of your own generated problem. Default: 100000.")
  int rows = 100_000;

  @Option(
      names = "--columns",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Its columns. Default: 128.")
  int columns = 128;

  @Option(
      names = "--condition",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "The condition number of their covariance, from 1. Default: 100.")
  double condition = Plan.CONDITION;

  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      converter = Values.LossName.class,
      description = "squared or logistic. Default: what a FILE's labels suggest, or else both.")
  @Nullable Loss loss;

  @Option(
      names = "--l2",
      paramLabel = "X",
      converter = Values.NotNegative.class,
      description = "The ridge penalty. Default: 1/rows.")
  @Nullable Double l2;

  @Override
  public String heading() {
    return "Your own problem";
  }

  void check() {
    if (loss == Loss.MULTINOMIAL) {
      throw new UsageException("--loss must be squared or logistic, which the peers have");
    }
    if (condition < 1) {
      throw new UsageException("--condition must be 1 or more");
    }
  }

  /** The generated problem, under each loss. */
  List<Case> generated(int threads) {
    int unused = Data.fitsAnArray((long) rows * columns);
    Case one = pass("dense", rows, columns, threads).with("condition", condition);
    return (loss == null ? Plan.LOSSES : List.of(loss.id()))
        .stream().map(name -> one.with("loss", name)).toList();
  }

  /** A file's problem. Its rows are left in a folder, so that no fork parses them again. */
  List<Case> of(Path path, DataOptions reading, PrintWriter err, Path scratch) throws IOException {
    Dataset file = reading.read(path, err);
    Loss chosen = loss == null ? file.suggestedLoss() : loss;
    if (chosen == Loss.MULTINOMIAL) {
      throw new IllegalArgumentException(
          "the label has more than two classes, and the peers have only squared and logistic loss");
    }
    Data data = Data.of(chosen, file);
    Path raw = scratch.resolve(RawFile.NAME);
    if (file.isMapped()) {
      RawFile.writeMapped(path, Objects.requireNonNull(reading.labelFile(path)), raw);
    } else {
      RawFile.write(data, raw);
    }
    String kind = file.isMapped() ? Case.MAPPED : data.isSparse() ? "sparse" : "dense";
    Case one = pass(kind, data.rows(), data.columns(), reading.threads());
    return List.of(one.with("file", raw).with("loss", chosen.id()));
  }

  private Case pass(String data, int rows, int columns, int threads) {
    return Case.pass(data, rows, columns, threads)
        .with("l2", l2 == null ? Workload.ONE_OVER_ROWS : l2);
  }
}
