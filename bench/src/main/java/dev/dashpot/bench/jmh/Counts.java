package dev.dashpot.bench.jmh;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Facts about one call, which JMH saves beside its time. They are set, not added up. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Counts {
  /** The size of the matrix that a pass reads. */
  public double bytes;

  public double passes;
}
