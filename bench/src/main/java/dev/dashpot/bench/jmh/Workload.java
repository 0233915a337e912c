package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Generator;
import dev.dashpot.bench.data.RawFile;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Source;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parameters that describe a benchmark's problem. Each benchmark may declare its own rows. */
@State(Scope.Benchmark)
public abstract class Workload extends Jvm {
  /** The default of l2. */
  public static final String ONE_OVER_ROWS = "1/rows";

  @Param({"logistic", "squared"})
  public String loss = "logistic";

  /** The recipe of {@link Generator}: dense, tall or sparse. */
  @Param("dense")
  public String data = "dense";

  @Param("128")
  public int columns;

  /** The condition number κ of dense data's covariance. */
  @Param("100")
  public double condition;

  /**
   * Delimited text, LIBSVM or a NumPy array to take instead of generated data, or a {@link
   * RawFile}.
   */
  @Param("")
  public String file = "";

  @Param("all")
  public String threads = "all";

  int threadCount() {
    return threads.equals("all")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(threads);
  }

  Data load(int rows) throws IOException {
    Loss chosen = Loss.of(loss);
    if (!file.isEmpty()) {
      Path path = Path.of(file);
      return path.endsWith(RawFile.NAME)
          ? RawFile.read(path, chosen, columns)
          : Data.of(chosen, DataReader.create().read(Source.of(path)));
    }
    Generator generator = new Generator(chosen, rows, columns);
    return switch (data) {
      case "dense" -> generator.dense(condition);
      case "tall" -> generator.tall();
      case "sparse" -> generator.sparse();
      default -> throw unknown("data", data, "dense, tall or sparse");
    };
  }

  Data loadForPeer(int rows) throws IOException {
    Data cells = load(rows);
    if (cells.mapped() != null) {
      throw new IllegalArgumentException("the peers take no mapped file: save its rows as text");
    }
    return cells;
  }

  static Penalty penalty(double l1, String l2, Data cells) {
    return new Penalty(l1, l2.equals(ONE_OVER_ROWS) ? 1.0 / cells.rows() : Double.parseDouble(l2));
  }

  static IllegalArgumentException unknown(String parameter, String value, String choices) {
    return new IllegalArgumentException(parameter + " is " + value + ", not " + choices);
  }
}
