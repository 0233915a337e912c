package dev.dashpot.linear;

import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One seeded fit of the sweep. Half are on the defaults. The others draw a method, a mass, a
 * tolerance, a limit, wrong values of L and μ, and a distant start.
 */
record Trial(Audit audit, boolean onDefaults, double tolerance, String settings) {
  /** It keeps the long sweep within minutes. A fit that meets it counts as a miss. */
  private static final Solver SOLVER = Solver.create().withTimeLimit(Duration.ofSeconds(20));

  /** The methods that have no constant, and a caller's bad one. The last is for least squares. */
  private static final List<String> OTHERS = List.of("item", "ogm", "chebyshev", "undamped", "cg");

  static Trial run(Examples.Family family, int seed) {
    Example example = Examples.draw(family, seed);
    Problem problem = example.problem().withThreads(1);
    SplittableRandom random = new SplittableRandom(~seed);
    if (seed % 2 == 0) {
      return new Trial(Audit.of(example, problem.fit(SOLVER)), true, 1e-10, "defaults");
    }
    Method method = List.of(Method.values()).get(random.nextInt(Method.values().length));
    method =
        method == Method.LBFGS && (example.l1 > 0 || example.lower != null) ? Method.AUTO : method;
    int masses = family == Examples.Family.SMALL || family == Examples.Family.TALL ? 4 : 3;
    MassKind mass = List.of(MassKind.values()).get(random.nextInt(masses));
    double tolerance = StrictMath.pow(10, -random.nextInt(2, 11));
    int passes = random.nextInt(4) == 0 ? random.nextInt(3, 30) : 300;
    Solver solver =
        SOLVER.withMethod(method).withMass(mass).withTolerance(tolerance).withMaxPasses(passes);
    String settings = method + " " + mass + " tolerance=" + tolerance + " passes=" + passes;
    if (random.nextInt(4) == 0) {
      double lipschitz = StrictMath.pow(10, random.nextDouble(-30, 30));
      solver = solver.withLipschitz(lipschitz).withMu(lipschitz * random.nextDouble(1e-6, 1));
      settings += " L=" + lipschitz;
    }
    if (random.nextInt(3) == 0) {
      double size = StrictMath.pow(10, random.nextDouble(-1, 8));
      problem = problem.withStart(start(example, size, random));
      settings += " start=" + size;
    }
    if (example.l1 == 0 && example.lower == null && seed % 8 == 3) {
      String name =
          OTHERS.get(random.nextInt(OTHERS.size() - (example.loss == Loss.SQUARED ? 0 : 1)));
      solver = withOther(solver, name);
      settings += " as " + name;
    }
    return new Trial(Audit.of(example, problem.fit(solver)), false, tolerance, settings);
  }

  private static Solver withOther(Solver solver, String name) {
    return switch (name) {
      case "cg" -> solver.withConjugateGradients();
      case "undamped" ->
          solver.withSchedule(
              (lipschitz, mu) ->
                  Stream.generate(() -> new Step(1, 0, 1 / lipschitz, 1)).iterator());
      default -> solver.withSchedule(Schedule.of(name));
    };
  }

  private static Model start(Example example, double size, SplittableRandom random) {
    double[] classes =
        example.loss == Loss.SQUARED
            ? new double[0]
            : new Definition(example.narrow == null ? example : example.narrow).classes;
    double[][] w = new double[example.loss == Loss.MULTINOMIAL ? classes.length : 1][];
    Arrays.setAll(w, k -> random.doubles(example.columns, -size, size).toArray());
    return Model.of(example.loss, w, random.doubles(w.length, -size, size).toArray(), classes);
  }

  boolean isTruthful() {
    boolean proved = audit.fit().result().gapKind() == GapKind.BOUND;
    return audit.isTruthful(tolerance)
        && (proved || !audit.converged() || !audit.example().isPenalised());
  }

  @Override
  public String toString() {
    return audit + " [" + settings + "]";
  }

  /**
   * Fits a short path that ends at the problem's own penalties, on the defaults, and audits two of
   * its fits. Without a penalty there is none.
   */
  static List<Trial> ofPath(Examples.Family family, int seed) {
    Example example = Examples.draw(family, seed);
    if (example.l1 + example.l2 == 0) {
      return List.of();
    }
    List<Penalty> penalties =
        IntStream.of(300, 100, 30, 10, 5, 3, 2, 1)
            .mapToObj(times -> new Penalty(times * example.l1, times * example.l2))
            .toList();
    double tolerance = seed % 3 == 0 ? 1e-6 : 1e-10;
    List<Fit> path =
        example.problem().withThreads(1).path(penalties, SOLVER.withTolerance(tolerance), () -> {});
    List<Trial> trials = new ArrayList<>();
    for (int at : new int[] {seed % 7, 7}) {
      Example own = Examples.draw(family, seed);
      for (Example each = own; each != null; each = each.narrow) {
        each.l1 *= example.l1 > 0 ? Math.rint(penalties.get(at).l1() / example.l1) : 1;
        each.l2 *= example.l2 > 0 ? Math.rint(penalties.get(at).l2() / example.l2) : 1;
      }
      trials.add(
          new Trial(Audit.of(own, path.get(at)), true, tolerance, "fit " + at + " of a path"));
    }
    return trials;
  }
}
