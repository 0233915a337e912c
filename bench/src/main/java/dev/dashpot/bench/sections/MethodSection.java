package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.FitBenchmark;
import dev.dashpot.bench.peers.DashpotFit;
import dev.dashpot.bench.peers.Goal;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Pace;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Plots;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Passes and time to the gap for every method, as the condition number grows. */
final class MethodSection implements Section {
  /** Small, so that gradient descent's tens of thousands of passes take a second. */
  private static final int ROWS = 1024;

  private static final int COLUMNS = 32;

  @Override
  public String id() {
    return "methods";
  }

  @Override
  public String title() {
    return "Methods to tolerance";
  }

  @Override
  public boolean takesOwnProblem() {
    return true;
  }

  @Override
  public Pace pace() {
    return Pace.SHARED_JVM;
  }

  @Override
  public List<Case> cases(Plan plan) {
    List<Case> problems = new ArrayList<>();
    plan.ownCases(FitBenchmark.class).forEach(own -> problems.add(own.withPenalty("l2")));
    for (Loss loss : plan.own() == null ? Plan.BOTH_LOSSES : List.<Loss>of()) {
      for (int exponent : plan.pick(List.of(1, 2, 3, 4, 5, 6), List.of(1, 2, 3))) {
        Workload data = Workload.conditioned(exponent, plan.size(ROWS), COLUMNS);
        problems.add(Case.of(FitBenchmark.class, data, 1).withLoss(loss));
      }
    }
    return problems.stream()
        .flatMap(problem -> Arrays.stream(Method.values()).map(Method::id).map(problem::withCode))
        .toList();
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    List<Workload> workloads = results.distinct(Case::data);
    Case first = results.figures().get(0).of();
    page.paragraph(
        """
        Whole fits of %s cells on %s, %s, from zero to a relative gap of %s. Each method estimates
        what it needs of L and μ and stops by its own rule, and all of that counts. A run is stopped after %s passes
        or %d s. Only `auto` has a mass here, and its lead comes from that: the others can take one too. A pass that
        builds the mass counts as one but costs more, so judge `auto` by its time.
        """
            .formatted(
                first.data().shape(),
                Numbers.count(first.threads(), "thread"),
                first.penalty().equals("none") ? "without a penalty" : "with l2 = 1/rows",
                Cells.number(Goal.GAP),
                Cells.whole(DashpotFit.MOST_PASSES),
                FitBenchmark.PATIENCE.toSeconds()));
    noteWhereAutoLoses(results, page);
    if (workloads.size() == 1) {
      Table table = page.table("method", "loss", "passes", "time", "time for a pass");
      for (Figure figure : results.figures()) {
        table.row(
            figure.of().code(),
            figure.of().loss().id(),
            Cells.passes(figure),
            Cells.time(figure),
            Cells.duration(figure.seconds() / figure.passes()));
      }
      return;
    }
    page.paragraph(
        """
        κ is the condition number of the columns' covariance. The slope is that of log passes against log κ over the
        runs that finished: theory gives 1 for gradient descent and 0.5 for an accelerated method. A run that was
        stopped has no point on the charts.
        """);
    List<Chart> panels = new ArrayList<>();
    for (Loss loss : results.distinct(Case::loss)) {
      tables(results, loss, page);
      panels.addAll(charts(results, loss));
    }
    page.chart(id(), "Passes and seconds against the condition number", panels);
  }

  /** The default should be the fastest choice. */
  private static void noteWhereAutoLoses(Results results, Page page) {
    for (Case auto : results.casesOf(Method.AUTO.id())) {
      results.where(one -> !one.equals(auto) && one.withCode(auto.code()).equals(auto)).stream()
          .filter(Figure::isTimed)
          .min(Comparator.comparingDouble(Figure::seconds))
          .ifPresent(
              best -> page.noteIfSlower(results.get(auto), "the method " + best.of().code(), best));
    }
  }

  private static List<Figure> line(Results results, Loss loss, String method) {
    return results.where(one -> one.loss() == loss && one.code().equals(method));
  }

  private static void tables(Results results, Loss loss, Page page) {
    List<String> kappas = results.distinct(one -> "κ = " + Cells.whole(one.data().condition()));
    Table passes = page.table(row("passes, " + loss.id(), kappas.stream(), "slope"));
    for (String method : results.distinct(Case::code)) {
      List<Figure> line = line(results, loss, method);
      passes.row(row(method, line.stream().map(Cells::passes), slope(line)));
    }
    Table times = page.table(row("time, " + loss.id(), kappas.stream()));
    for (String method : results.distinct(Case::code)) {
      times.row(row(method, line(results, loss, method).stream().map(Cells::time)));
    }
  }

  private static List<String> row(String first, Stream<String> middle, String... last) {
    return Stream.of(Stream.of(first), middle, Stream.of(last)).flatMap(cells -> cells).toList();
  }

  private static String slope(List<Figure> line) {
    SimpleRegression fit = new SimpleRegression();
    line.stream()
        .filter(Figure::isTimed)
        .forEach(figure -> fit.addData(Math.log(kappa(figure)), Math.log(figure.passes())));
    return fit.getN() < 2 ? Cells.NONE : String.format(Locale.ROOT, "%.2f", fit.getSlope());
  }

  private static double kappa(Figure figure) {
    return figure.of().data().condition();
  }

  private static List<Chart> charts(Results results, Loss loss) {
    Axis kappa = Axis.log("condition number κ");
    Chart passes =
        new Chart(
            "Passes to the gap, " + loss.id() + " loss",
            kappa,
            Axis.log("passes").between(1, 2 * DashpotFit.MOST_PASSES));
    Chart seconds =
        new Chart("Time to the gap, " + loss.id() + " loss", kappa, Axis.log("seconds"));
    for (String method : results.distinct(Case::code)) {
      List<Figure> line = line(results, loss, method);
      Plots.line(passes, method, line, MethodSection::kappa, (figure, unused) -> figure.passes());
      Plots.line(seconds, method, line, MethodSection::kappa, Plots.Quantity.SECONDS);
    }
    DoubleSummaryStatistics range =
        results.figures().stream().mapToDouble(MethodSection::kappa).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    passes.guide("κ", ends, ends).guide("√κ", ends, Arrays.stream(ends).map(Math::sqrt).toArray());
    return List.of(passes, seconds);
  }
}
