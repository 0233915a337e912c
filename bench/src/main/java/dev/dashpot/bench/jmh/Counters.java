package dev.dashpot.bench.jmh;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Facts about one call, which JMH shows beside its time. JMH adds event counters up over the
 * iterations and forks, so each iteration reports its share, and the score is their mean.
 */
@State(Scope.Thread)
public abstract class Counters {
  double share = 1;

  @Setup(Level.Iteration)
  public void begin(BenchmarkParams run) {

    share = 1.0 / Math.max(1, run.getForks()) / run.getMeasurement().getCount();
    clear();
  }

  void clear() {}

  /** How a fit ended. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Ending extends Counters {
    double passes;
    boolean reached;

    /** 0 if the solver does not tell. */
    public double passes() {
      return share * passes;
    }

    /** 1 if it reached the gap. At 0 it was stopped, and its time is a lower bound. */
    public double reached() {
      return reached ? share : 0;
    }
  }

  /** The two parts of an iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Parts extends Counters {
    long passes;
    long passNanos;
    long updates;
    long updateNanos;

    @Override
    void clear() {
      passes = passNanos = updates = updateNanos = 0;
    }

    public double passMicros() {
      return share * (double) passNanos / 1e3 / (double) Math.max(1, passes);
    }

    public double updateMicros() {
      return share * (double) updateNanos / 1e3 / (double) Math.max(1, updates);
    }
  }
}
