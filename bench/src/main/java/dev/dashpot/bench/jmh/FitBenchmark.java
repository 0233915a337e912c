package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.peers.Contender;
import dev.dashpot.bench.peers.DashpotFit;
import dev.dashpot.bench.peers.Goal;
import dev.dashpot.bench.peers.Liblinear;
import dev.dashpot.bench.peers.NesterovLoop;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.Method;
import java.io.IOException;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** A whole fit, from zero to {@link Goal#GAP}. The code is a peer, or one of Dashpot's methods. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class FitBenchmark extends Setting {
  /** A run that is short of the gap after this long is stopped. */
  public static final Duration PATIENCE = Duration.ofSeconds(4);

  private Contender contender;

  @Setup
  public void prepare() throws IOException {
    Data rows = load();
    Goal goal = new Goal(rows, penalty(rows));
    contender =
        switch (code) {
          case "liblinear" -> new Liblinear(goal, PATIENCE);
          case "nd4j" -> NesterovLoop.onNd4j(goal, threads, PATIENCE);
          case "stepper" -> NesterovLoop.onDashpot(goal, threads, PATIENCE);
          default -> new DashpotFit(goal, Method.of(code), threads, PATIENCE);
        };
    warmUp(contender::solve);
  }

  private Penalty penalty(Data rows) {
    return switch (penalty) {
      case "none" -> new Penalty(0, 0);
      case "l2" -> new Penalty(0, 1.0 / rows.rows());
      case "l1" -> new Penalty(rows.problem().penalties(2, 1).get(0).l1() / 100, 0);
      default -> throw new IllegalArgumentException("there is no penalty called " + penalty);
    };
  }

  @Benchmark
  public double[] run(Counts counts) {
    Contender.Finish finish = contender.solve();
    counts.passes = finish.passes();
    return finish.point();
  }
}
