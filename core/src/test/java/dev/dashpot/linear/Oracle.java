package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Definition.Evaluation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Minimises a {@link Definition} by Newton's method on an active set, in 32 digits. */
final class Oracle {
  /** Added to the Hessian's diagonal, in proportion, so that a singular one can be factored. */
  private static final double RIDGE = 1e-28;

  private static final int MOST_STEPS = 5000;

  /** Whether a finite point reaches the least F. */
  enum Reach {
    FINITE,
    UNBOUNDED,
    /** F has settled to 22 digits, and margins still move, though not all the right way. */
    UNDECIDED
  }

  /** The least F, or its infimum. */
  @SuppressWarnings("ArrayRecordComponent")
  record Optimum(Quad value, Reach reach, Quad[] point) {}

  private final Definition f;
  private Quad[] point;
  private Evaluation here;

  /** The sign in which each entry may move from a kink or bound, or 0. */
  private final int[] leaving;

  private Oracle(Definition f, Quad[] start) {
    this.f = f;
    point = start.clone();
    Arrays.setAll(point, at -> within(point[at], f.lower[at], f.upper[at]));
    here = f.at(point);
    leaving = new int[f.dimension];
  }

  /**
   * The hint only saves steps. Where the classes might be separable, it is not used if it leaves
   * any row beyond doubt, for a point far along such a direction hides it.
   */
  static Optimum solve(Definition f, Quad[] hint) {
    boolean open =
        f.example.loss != Loss.SQUARED
            && IntStream.range(0, f.outputs * f.example.columns)
                .anyMatch(
                    at ->
                        f.l1[at] + f.l2[at] == 0
                            && Double.isInfinite(f.upper[at] - f.lower[at])
                            && isUsed(f, at / f.outputs));
    Oracle cold = new Oracle(f, Definition.zeros(f.dimension));
    Oracle warm = new Oracle(f, hint);
    if (open && warm.separatesEveryRow()) {
      return new Optimum(Quad.ZERO, Reach.UNBOUNDED, hint);
    }
    boolean hinted =
        warm.here.value().isBelow(cold.here.value()) && (!open || warm.leads(hint)[0] < 25);
    return (hinted ? warm : cold).run(open);
  }

  /** If so, and nothing holds the point back, its multiples take F to 0. */
  private boolean separatesEveryRow() {
    for (int at = 0; at < point.length; at++) {
      double stop = point[at].high() > 0 ? f.upper[at] : f.lower[at];
      if (point[at].high() != 0 && (f.l1[at] + f.l2[at] > 0 || Double.isFinite(stop))) {
        return false;
      }
    }
    return leads(point)[1] < 0;
  }

  private static boolean isUsed(Definition f, int column) {
    return Arrays.stream(f.indices).anyMatch(row -> Arrays.binarySearch(row, column) >= 0);
  }

  private Optimum run(boolean open) {
    boolean settled = false;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      // Freeing entries at every step is fast. Waiting until the rest have settled cannot cycle.
      boolean frees = settled || steps < 40;
      Quad[] step = newtonStep(frees);
      double fall = 0;
      for (int at = 0; at < step.length; at++) {
        fall -= slope(at).times(step[at]).high();
      }
      double noise = 1e-22 * here.value().high() + 1e-6 * f.rounding(point, here);
      settled = fall <= noise || !advance(step);
      if (open && here.value().high() < 1e-40) {
        return new Optimum(Quad.ZERO, Reach.UNBOUNDED, point);
      }
      if (settled && frees) {
        if (fall > 1e8 * noise) {
          throw new AssertionError("the oracle stalled on " + f.example);
        }
        return new Optimum(here.value(), open ? reach(step) : Reach.FINITE, point);
      }
    }
    throw new AssertionError("the oracle ran out of steps on " + f.example);
  }

  private boolean isPinned(int at) {
    return point[at].low() == 0
        && ((point[at].high() == 0 && f.l1[at] > 0)
            || point[at].high() == f.lower[at]
            || point[at].high() == f.upper[at]);
  }

  private double side(int at) {
    return point[at].high() == 0 ? leaving[at] : Math.signum(point[at].high());
  }

  private Quad slope(int at) {
    return here.gradient()[at].plus(side(at) * f.l1[at]);
  }

  private Quad[] newtonStep(boolean frees) {
    for (int at = 0; at < leaving.length; at++) {
      double[] descents = f.descents(at, point[at], here.gradient()[at]);
      leaving[at] = !frees || !isPinned(at) ? 0 : descents[0] > 0 ? 1 : descents[1] > 0 ? -1 : 0;
    }
    while (true) {
      Quad[] step =
          solveOn(
              IntStream.range(0, leaving.length)
                  .filter(at -> leaving[at] != 0 || !isPinned(at))
                  .toArray());
      boolean feasible = true;
      for (int at = 0; at < step.length; at++) {
        if (leaving[at] * step[at].high() < 0) {
          leaving[at] = 0;
          feasible = false;
        }
      }
      if (feasible) {
        return step;
      }
    }
  }

  /** Returns the lower triangle, each row from its first non-zero, so banded problems are cheap. */
  private Quad[][] hessian(int[] free) {
    int[] slots = new int[f.dimension];
    Arrays.fill(slots, -1);
    for (int a = 0; a < free.length; a++) {
      slots[free[a]] = a;
    }
    Quad.Sum[][] h = new Quad.Sum[free.length][];
    Arrays.setAll(h, a -> new Quad.Sum[] {new Quad.Sum(Quad.of(f.l2[free[a]]))});
    int outputs = f.outputs;
    for (int i = 0; i < f.shares.length; i++) {
      int row = i;
      int[] columns = f.indices[i];
      int[] entries =
          IntStream.range(0, f.shares[i].high() > 0 ? columns.length * outputs : 0)
              .filter(e -> slots[columns[e / outputs] * outputs + e % outputs] >= 0)
              .toArray();
      int[] places = new int[entries.length];
      Arrays.setAll(
          places, e -> slots[columns[entries[e] / outputs] * outputs + entries[e] % outputs]);
      int[] owners = Arrays.stream(entries).map(e -> e % outputs).toArray();
      double[] cells =
          Arrays.stream(entries).mapToDouble(e -> f.values[row][e / outputs]).toArray();
      Quad[] bends = new Quad[outputs * outputs];
      Arrays.setAll(bends, kl -> f.curvature(here, row, kl / outputs, kl % outputs));
      Quad[] scaled = new Quad[outputs];
      for (int e = 0; e < entries.length; e++) {
        int a = places[e];
        int held = h[a].length;
        if (held <= a - places[0]) {
          h[a] = Arrays.copyOf(h[a], a - places[0] + 1);
          for (int d = held; d < h[a].length; d++) {
            h[a][d] = new Quad.Sum(Quad.ZERO);
          }
        }
        for (int l = 0; l < outputs; l++) {
          scaled[l] = bends[owners[e] * outputs + l].times(cells[e]);
        }
        for (int other = 0; other <= e; other++) {
          h[a][a - places[other]].add(scaled[owners[other]], cells[other]);
        }
      }
    }
    return Arrays.stream(h).map(Quad::values).toArray(Quad[][]::new);
  }

  /** By LDLᵀ, where h[a][d] is the cell d places left of the diagonal. */
  private Quad[] solveOn(int[] free) {
    Quad[][] h = hessian(free);
    Quad[] x = new Quad[free.length];
    for (int a = 0; a < free.length; a++) {
      Quad[] row = h[a];
      double ridge = Math.max(RIDGE * row[0].high(), 1e-200);
      for (int d = row.length - 1; d > 0; d--) {
        Quad[] above = h[a - d];
        Quad.Sum sum = new Quad.Sum(row[d]);
        for (int e = Math.min(above.length, row.length - d) - 1; e > 0; e--) {
          sum.subtract(row[d + e], above[e]);
        }
        row[d] = sum.value();
      }
      x[a] = slope(free[a]).negated();
      for (int d = row.length - 1; d > 0; d--) {
        Quad ratio = row[d].over(h[a - d][0]);
        row[0] = row[0].minus(ratio.times(row[d]));
        row[d] = ratio;
        x[a] = x[a].minus(ratio.times(x[a - d]));
      }
      row[0] = row[0].abs().plus(ridge);
    }
    Arrays.setAll(x, a -> x[a].over(h[a][0]));
    Quad[] step = Definition.zeros(f.dimension);
    for (int a = free.length - 1; a >= 0; a--) {
      step[free[a]] = x[a];
      for (int d = 1; d < h[a].length; d++) {
        x[a - d] = x[a - d].minus(h[a][d].times(x[a]));
      }
    }
    return step;
  }

  private double floor(int at) {
    return f.l1[at] > 0 && side(at) > 0 ? Math.max(0, f.lower[at]) : f.lower[at];
  }

  private double ceiling(int at) {
    return f.l1[at] > 0 && side(at) < 0 ? Math.min(0, f.upper[at]) : f.upper[at];
  }

  private static Quad within(Quad value, double least, double most) {
    return value.isBelow(Quad.of(least))
        ? Quad.of(least)
        : Quad.of(most).isBelow(value) ? Quad.of(most) : value;
  }

  /** Tries long steps that are clipped at kinks and bounds, then one to the first, then less. */
  private boolean advance(Quad[] step) {
    Quad nearest = Quad.of(2);
    int first = -1;
    for (int at = 0; at < step.length; at++) {
      double stop = step[at].high() > 0 ? ceiling(at) : floor(at);
      if (step[at].high() != 0 && Double.isFinite(stop)) {
        Quad length = Quad.of(stop).minus(point[at]).over(step[at]);
        first = length.isBelow(nearest) ? at : first;
        nearest = length.isBelow(nearest) ? length : nearest;
      }
    }
    double longest = Math.min(1, 3e7 / Arrays.stream(leads(step)).max().orElseThrow());
    for (double length = longest; length > Math.max(nearest.high(), 0.01); length /= 4) {
      if (tryStep(step, Quad.of(length), -1)) {
        return true;
      }
    }
    if (nearest.high() <= 1 && tryStep(step, nearest, first)) {
      return true;
    }
    double length = Math.min(longest, nearest.high() / 2);
    for (int trials = 0; trials < 60; trials++, length /= 2) {
      if (tryStep(step, Quad.of(length), -1)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryStep(Quad[] step, Quad length, int stopped) {
    Quad[] next = new Quad[step.length];
    Arrays.setAll(
        next, at -> within(point[at].plus(step[at].times(length)), floor(at), ceiling(at)));
    if (stopped >= 0) {
      next[stopped] = Quad.of(step[stopped].high() > 0 ? ceiling(stopped) : floor(stopped));
    }
    Evaluation there = f.at(next);
    // Pinning one more entry is progress, even if the step is too short to lower F.
    Quad bar = stopped < 0 ? here.value() : here.value().plus(1e-26 * here.value().high());
    if (!there.value().isBelow(bar)) {
      return false;
    }
    point = next;
    here = there;
    return true;
  }

  /** Along a separating direction, each step still raises some row's own class by 1 or more. */
  private Reach reach(Quad[] step) {
    double[] leads = leads(step);
    if (Math.max(leads[0], leads[1]) < 0.5) {
      // A step can also throw a row so far that it leaves no slope to follow.
      return leads(point)[0] < 1e15 ? Reach.FINITE : Reach.UNDECIDED;
    }
    return leads[1] < 1e-6 ? Reach.UNBOUNDED : Reach.UNDECIDED;
  }

  /** Returns the most that a step raises, and lowers, any row's own class against another. */
  private double[] leads(Quad[] step) {
    double[] most = {0, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < f.shares.length && f.example.loss != Loss.SQUARED; i++) {
      Quad[] moves =
          f.outputs == 1 ? new Quad[] {Quad.ZERO, f.margins(i, step)[0]} : f.margins(i, step);
      for (int k = 0; k < moves.length && f.shares[i].high() > 0; k++) {
        double lead = moves[f.classOf(i)].minus(moves[k]).high();
        most[0] = Math.max(most[0], lead);
        most[1] = k == f.classOf(i) ? most[1] : Math.max(most[1], -lead);
      }
    }
    return most;
  }
}
