package dev.dashpot.bench.sections;

import dev.dashpot.bench.jmh.PassBenchmark;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Plots;
import dev.dashpot.bench.report.Ratio;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The dense pass, beside the memory limit and the other ways to compute it. */
final class PassSection implements Section {
  /** Beyond the last cache of most processors, so that the bare read is the limit. */
  private static final double LARGE_BYTES = 2e8;

  /** The width at which the size is varied. */
  private static final int COLUMNS = 128;

  private enum Peer {
    OPENBLAS("OpenBLAS", ours -> ours.withCode("openblas")),
    ND4J("ND4J", ours -> ours.withCode("nd4j")),
    PLAIN("plain loop", ours -> ours.withCode("plain")),
    SCALAR("scalar kernel", ours -> ours.withKernel("scalar"));

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // These lambdas have no state.
    final UnaryOperator<Case> beside;

    Peer(String title, UnaryOperator<Case> beside) {
      this.title = title;
      this.beside = beside;
    }
  }

  @Override
  public String id() {
    return "pass";
  }

  @Override
  public String title() {
    return "The pass";
  }

  @Override
  public boolean takesOwnProblem() {
    return true;
  }

  @Override
  public List<Case> cases(Plan plan) {
    if (plan.own() != null) {
      return beside(plan.ownCases(PassBenchmark.class), plan.isOwnSparse());
    }
    Case cached = plan.pass(1000, COLUMNS);
    Case tall = plan.largePass();
    Case narrow = plan.pass(4_000_000, 16);
    return plan
        .pick(
            List.of(
                cached,
                plan.pass(16_000, COLUMNS),
                plan.pass(4_900_000, 13),
                narrow,
                plan.pass(1_200_000, 54),
                tall,
                plan.pass(212_000, 301),
                plan.pass(32_000, 2048)),
            List.of(cached, tall))
        .stream()
        .flatMap(shape -> beside(List.of(shape, shape.withLoss(Loss.SQUARED)), false).stream())
        .toList();
  }

  private static List<Case> beside(List<Case> ours, boolean sparse) {
    List<Case> cases = new ArrayList<>(List.of(ours.get(0).withCode("read")));
    cases.addAll(ours);
    for (Peer peer : sparse ? List.of(Peer.PLAIN, Peer.SCALAR) : List.of(Peer.values())) {
      cases.add(peer.beside.apply(ours.get(0)));
    }
    return cases;
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    List<Case> shapes =
        results.casesOf("read").stream().map(read -> read.withCode("dashpot")).toList();
    page.paragraph(
        """
        One evaluation of the loss and its gradient, on %s. The bare read only adds the matrix up: it is
        the limit for data in memory. In cache the arithmetic sets the limit instead. OpenBLAS does its two `dgemv`
        and no loss. ND4J, the plain Java loop and Dashpot's scalar kernel compute the %s loss. ND4J's element-wise
        operations run on all the threads or on one, whichever makes its pass faster.
        """
            .formatted(
                Numbers.count(shapes.get(0).threads(), "thread"), shapes.get(0).loss().id()));
    times(results, shapes, page);
    page.paragraph(
        "GB/s is the matrix's bytes over the time, so code that reads it twice is credited once. Dashpot's GB/s, its\n"
            + "share of the limit and its ratio to OpenBLAS take the slower of its losses.");
    ratios(results, shapes, page);
    if (shapes.size() > 1) {
      targets(results, shapes, page);
      charts(results, shapes, page);
    }
  }

  private static void times(Results results, List<Case> shapes, Page page) {
    List<String> headings =
        new ArrayList<>(
            List.of("shape", "MB", "bare read", "Dashpot, logistic", "Dashpot, squared"));
    Arrays.stream(Peer.values()).forEach(peer -> headings.add(peer.title));
    Table table = page.table(headings);
    for (Case ours : shapes) {
      Figure read = results.get(ours.withCode("read"));
      List<String> row =
          new ArrayList<>(
              List.of(ours.data().title(), Cells.number(read.bytes() / 1e6), Cells.time(read)));
      Plan.BOTH_LOSSES.forEach(loss -> row.add(Cells.time(results.get(ours.withLoss(loss)))));
      for (Peer peer : Peer.values()) {
        row.add(Cells.time(results.get(peer.beside.apply(ours))));
      }
      table.row(row);
    }
  }

  private static void ratios(Results results, List<Case> shapes, Page page) {
    List<String> headings =
        new ArrayList<>(List.of("shape", "bare read, GB/s", "Dashpot, GB/s", "share of the limit"));
    Arrays.stream(Peer.values()).forEach(peer -> headings.add("against " + peer.title));
    Table table = page.table(headings);
    for (Case ours : shapes) {
      Figure read = results.get(ours.withCode("read"));
      Figure slower = slower(results, ours);
      List<String> row = new ArrayList<>(List.of(ours.data().title()));
      row.add(Cells.number(read.gigabytesPerSecond()));
      row.add(Cells.number(slower.gigabytesPerSecond()));
      row.add(Cells.share(read.seconds() / slower.seconds()));
      for (Peer peer : Peer.values()) {
        Figure like = peer == Peer.OPENBLAS ? slower : results.get(ours);
        row.add(page.versus(like, peer.title, results.get(peer.beside.apply(ours))));
      }
      table.row(row);
    }
  }

  /** A loss that failed counts as the slower, so that no ratio rests on the other alone. */
  private static Figure slower(Results results, Case ours) {
    return results.where(one -> one.withLoss(ours.loss()).equals(ours)).stream()
        .max(Comparator.comparingDouble(Figure::seconds))
        .orElseThrow();
  }

  private static boolean isLarge(Case ours) {
    return (double) Double.BYTES * ours.data().rows() * ours.data().columns() > LARGE_BYTES;
  }

  private static void targets(Results results, List<Case> shapes, Page page) {
    List<Case> large = shapes.stream().filter(PassSection::isLarge).toList();
    for (Case ours : large) {
      page.atLeast(
          "Pass against the bare read, " + ours.data().title(),
          ours.data().columns() >= COLUMNS ? 0.8 : 0.6,
          Ratio.of(results.get(ours.withCode("read")), slower(results, ours)));
    }
    List<Ratio> blas =
        large.stream()
            .map(ours -> Ratio.of(results.get(ours.withCode("openblas")), slower(results, ours)))
            .toList();
    page.atLeast("Pass against OpenBLAS, worst large shape", 1.7, Ratio.least(blas));
    page.atLeast(
        "Pass against OpenBLAS, geometric mean of the large shapes",
        2.5,
        Ratio.geometricMean(blas));
    for (Case ours : large) {
      if (ours.data().columns() == COLUMNS) {
        page.atLeast(
            "Pass against ND4J, " + ours.problem(),
            4,
            Ratio.of(results.get(ours.withCode("nd4j")), results.get(ours)));
        page.atLeast(
            "Pass against the plain loop, " + ours.problem(),
            2,
            Ratio.of(results.get(ours.withCode("plain")), results.get(ours)));
      }
    }
  }

  private static void charts(Results results, List<Case> shapes, Page page) throws IOException {
    List<Chart> panels = new ArrayList<>();
    List<Case> large = shapes.stream().filter(PassSection::isLarge).toList();
    if (large.size() > 1) {
      Chart byWidth =
          new Chart(
              "One pass over a matrix in memory",
              Axis.log("columns").between(10, 2500),
              Axis.linear("GB/s").between(0, Double.NaN));
      panels.add(draw(byWidth, results, large, figure -> figure.of().data().columns()));
    }
    Chart bySize =
        new Chart(
            "From cache to memory, at " + COLUMNS + " columns", Axis.log("MB"), Axis.log("GB/s"));
    List<Case> oneWidth = shapes.stream().filter(ours -> ours.data().columns() == COLUMNS).toList();
    panels.add(draw(bySize, results, oneWidth, figure -> figure.bytes() / 1e6));
    page.chart("pass", "The pass's bandwidth beside its peers'", panels);
  }

  private static Chart draw(
      Chart chart, Results results, List<Case> shapes, ToDoubleFunction<Figure> x) {
    Map<String, UnaryOperator<Case>> lines = new LinkedHashMap<>();
    lines.put("Dashpot, logistic", ours -> ours);
    lines.put("Dashpot, squared", ours -> ours.withLoss(Loss.SQUARED));
    lines.put("bare read", ours -> ours.withCode("read"));
    Arrays.stream(Peer.values()).forEach(peer -> lines.put(peer.title, peer.beside));
    lines.forEach(
        (name, variant) ->
            Plots.line(
                chart,
                name,
                shapes.stream().map(variant).map(results::get).toList(),
                x,
                Plots.Quantity.GIGABYTES_PER_SECOND));
    return chart;
  }
}
