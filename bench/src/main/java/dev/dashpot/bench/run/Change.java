package dev.dashpot.bench.run;

import java.util.ArrayList;
import java.util.List;

/**
 * The times of one case on two builds, in pairs of forks, and whether they differ. Pairs are added
 * until the answer is clear, as in a sequential test.
 */
public final class Change {
  /**
   * Half the slowdown that must be found. JVMs that run the same code can differ by nearly this.
   */
  static final double LEAST_FACTOR = 1.1;

  /** A verdict of "no change" rests on an interval that leaves this out. */
  private static final double MATTERS = 1.15;

  /** Each case is looked at many times, and none should raise a false alarm. */
  private static final double ALARM_CONFIDENCE = 0.9995;

  /** Enough to find a fifth where forks scatter by 12%, as they do on a shared machine. */
  private static final int MOST_PAIRS = 30;

  /** What the pairs show. */
  public enum Verdict {
    SAME("no change"),
    SLOWER("SLOWER"),
    FASTER("faster"),
    UNCLEAR("too noisy to tell");

    public final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  private final List<Double> before = new ArrayList<>();
  private final List<Double> after = new ArrayList<>();

  public void add(double secondsBefore, double secondsAfter) {
    before.add(secondsBefore);
    after.add(secondsAfter);
  }

  public int pairs() {
    return before.size();
  }

  public Interval before() {
    return Interval.mean(before);
  }

  public Interval after() {
    return Interval.mean(after);
  }

  /** The time after over the time before. */
  public Interval ratio() {
    return Interval.ratio(after, before, Interval.CONFIDENCE);
  }

  /** Whether the verdict is open, or is "no change" with room for one that matters. */
  public boolean wantsMore() {
    boolean room = ratio().holds(MATTERS) || ratio().holds(1 / MATTERS);
    return pairs() < MOST_PAIRS
        && (verdict() == Verdict.UNCLEAR || (verdict() == Verdict.SAME && room));
  }

  /** A change is a ratio beyond 10% that chance does not explain. */
  public Verdict verdict() {
    Interval ratio = Interval.ratio(after, before, ALARM_CONFIDENCE);
    if (ratio.value() < LEAST_FACTOR && ratio.value() > 1 / LEAST_FACTOR) {
      return Verdict.SAME;
    }
    return ratio.holds(1) ? Verdict.UNCLEAR : ratio.value() > 1 ? Verdict.SLOWER : Verdict.FASTER;
  }
}
