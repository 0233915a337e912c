package dev.dashpot.bench.report;

import dev.dashpot.bench.data.Goal;
import dev.dashpot.bench.jmh.ToleranceBenchmark;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Interval;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The time that each method needs to the tolerance at full size, without a mass and with one. */
record MethodSection(String id, String title) implements Section {
  static final String ID = "methods";

  private static final String AUTO = Method.AUTO.id();
  private static final String IDENTITY = MassKind.IDENTITY.id();
  private static final String FULL = MassKind.FULL.id();

  /** Wider, each build of a full mass takes seconds. */
  private static final int WIDEST_FULL = 2048;

  /** These adapt their steps, so an iteration may take several passes and do more between them. */
  private static final List<String> ADAPTIVE =
      List.of(Method.RESTART.id(), Method.LBFGS.id(), AUTO);

  static List<Case> problems(Plan plan) {
    return plan.ownOr(
        plan.underEachLoss(plan.pick(List.of(plan.dense(), plan.sparse()), List.of(plan.dense()))));
  }

  /** Every method but auto, whose few iterations are unlike each other. */
  static List<String> named(Plan plan, Case problem) {
    List<String> few = List.of(Method.GD.id(), Method.HEAVY_BALL.id(), Method.NESTEROV.id());
    Loss loss = Loss.of(problem.get("loss"));
    return plan.pick(MethodChoice.ids(), few).stream()
        .filter(id -> !id.equals(AUTO) && MethodChoice.builtIn(id).suits(loss))
        .toList();
  }

  @Override
  public List<Cell> cells(Plan plan) {
    List<Cell> cells = new ArrayList<>();
    for (Case problem : problems(plan)) {
      boolean narrow = Integer.parseInt(problem.get("columns")) <= WIDEST_FULL;
      boolean full = narrow && !(problem.isSparse() && plan.own().isEmpty());
      for (String method : named(plan, problem)) {
        cells.add(cell(problem, method, IDENTITY));
        if (full && plan.effort() != Plan.Effort.QUICK) {
          cells.add(cell(problem, method, FULL));
        }
      }
      cells.add(cell(problem, AUTO, AUTO));
    }
    return cells;
  }

  private static Cell cell(Case problem, String method, String mass) {
    Case one = problem.as(ToleranceBenchmark.class).with("method", method).with("mass", mass);
    return new Cell(method, problem.problem() + ", " + mass + " mass", one);
  }

  private static Results of(Results results, String problem) {
    return results.only(cell -> cell.of().problem().equals(problem));
  }

  private static Optional<Figure> find(Results problem, String method, String mass) {
    return problem.first(cell -> cell.row().equals(method) && cell.of().get("mass").equals(mass));
  }

  @Override
  public void headline(Results results, Page page) throws IOException {
    List<String> problems = results.distinct(cell -> cell.of().problem());
    Results first = of(results, problems.get(0));
    List<String> clauses = new ArrayList<>();
    for (Method method : List.of(Method.GD, Method.HEAVY_BALL, Method.NESTEROV)) {
      find(first, method.id(), IDENTITY)
          .ifPresent(figure -> clauses.add(taken("`" + method.id() + "`", figure)));
    }
    find(first, Method.NESTEROV.id(), FULL)
        .ifPresent(figure -> clauses.add(taken("`nesterov` with a full mass", figure)));
    find(first, AUTO, AUTO).ifPresent(figure -> clauses.add(taken("and `auto`", figure)));
    page.heading("How long does each method take?");
    page.paragraph(
        "To a true gap of %s on %s:\n%s ([tables](#methods-to-tolerance))."
            .formatted(Words.number(Goal.GAP), terms(first), String.join(", ", clauses)));
    Bars bars = new Bars("seconds to the tolerance", Figure::time);
    for (String problem : problems) {
      bars.panel(
          problem,
          of(results, problem),
          cell -> cell.of().get("mass").equals(IDENTITY) ? "no mass" : "full or auto mass");
    }
    bars.save(page.picture(ID, "The time that each method needs to the tolerance"));
  }

  private static String taken(String who, Figure figure) {
    return who + " " + Words.time(figure).replaceFirst(" ±.*", "");
  }

  private static String terms(Results problem) {
    Case one = problem.figures().get(0).of();
    boolean conditioned = one.get("file").isEmpty() && !one.isSparse();
    return one.problem()
        + (conditioned ? ", κ = " + Words.number(Double.parseDouble(one.get("condition"))) : "")
        + ", l2 = "
        + one.get("l2");
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    page.paragraph(
        """
        `ToleranceBenchmark`: one fit from zero to the first iteration whose true gap (F − F\\*)/F\\* is within %s, as in
        `dashpot compare`. Estimating L and μ and building the mass count, and a run stops at %s passes. A pass that
        builds a mass counts as one but costs more. Work on a sample of the rows counts as a fraction of a pass.
        """
            .formatted(Words.number(Goal.GAP), Words.whole(ToleranceBenchmark.MOST_PASSES)));
    Optional<Results> iterations = page.timedWith(results, IterationSection.ID);
    List<Boolean> agreements = new ArrayList<>();
    for (String name : results.distinct(cell -> cell.of().problem())) {
      Results problem = of(results, name);
      Map<String, Function<String, Optional<String>>> columns = new LinkedHashMap<>();
      Function<String, Optional<Figure>> plain =
          method -> find(problem, method, method.equals(AUTO) ? AUTO : IDENTITY);
      columns.put("passes", method -> plain.apply(method).map(Words::passes));
      columns.put("time", method -> plain.apply(method).map(Words::time));
      if (iterations.isPresent()) {
        columns.put(
            "passes × an iteration",
            method ->
                plain.apply(method).flatMap(fit -> product(fit, iterations.get(), agreements)));
      }
      if (problem.distinct(cell -> cell.of().get("mass")).contains(FULL)) {
        columns.put("passes, full mass", method -> find(problem, method, FULL).map(Words::passes));
        columns.put("time, full mass", method -> find(problem, method, FULL).map(Words::time));
      }
      page.table(
          terms(problem),
          problem.distinct(Cell::row),
          List.copyOf(columns.keySet()),
          (method, column) ->
              Objects.requireNonNull(columns.get(column)).apply(method).orElse(Words.NONE));
      // The default should be the fastest choice.
      Figure auto = find(problem, AUTO, AUTO).orElseThrow();
      problem.figures().stream()
          .filter(Figure::isFinished)
          .min(Comparator.comparingDouble(figure -> figure.time().value()))
          .ifPresent(best -> page.noteIfSlower(auto, named(best), best));
    }
    if (results.origin().forks() > 2 && !agreements.isEmpty()) {
      page.paragraph(
          """
          With a fixed step and the identity mass, the time should be the passes times the iteration, which other forks
          measured. The two intervals overlap in %d of %d cases; `≠` marks any other.
          """
              .formatted(Collections.frequency(agreements, true), agreements.size()));
    }
  }

  private static String named(Figure figure) {
    return "`" + figure.cell().row() + "` with the " + figure.of().get("mass") + " mass";
  }

  /** What the time should be, if the method has a fixed step. Notes whether it is. */
  private static Optional<String> product(
      Figure fit, Results iterations, List<Boolean> agreements) {
    return iterations
        .at(fit.cell().row(), fit.of().problem())
        .filter(one -> one.isFinished() && fit.passes() > 0 && !ADAPTIVE.contains(fit.cell().row()))
        .map(
            iteration -> {
              Interval expected = iteration.time().times(fit.passes());
              boolean agrees = expected.overlaps(fit.time());
              agreements.add(agrees);
              return (agrees ? "" : "≠ ") + Words.time(expected);
            });
  }
}
