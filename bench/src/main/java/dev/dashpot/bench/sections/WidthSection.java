package dev.dashpot.bench.sections;

import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Ratio;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.linear.Platform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pass on each kernel that this machine can run, and what it allocates. */
final class WidthSection implements Section {
  private static final String SCALAR = "scalar";
  private static final List<String> KERNELS = List.of(SCALAR, "simd-128", "simd-256", "simd-512");

  @Override
  public String id() {
    return "widths";
  }

  @Override
  public String title() {
    return "Vector widths";
  }

  @Override
  public boolean countsAllocation() {
    return true;
  }

  @Override
  public List<Case> cases(Plan plan) {
    List<String> offered = KERNELS.subList(0, KERNELS.indexOf(Platform.kernel()) + 1);
    Case wide = plan.pass(100_000, 128);
    return plan.pick(List.of(plan.pass(1_000_000, 13), wide), List.of(wide)).stream()
        .flatMap(problem -> offered.stream().map(problem::withKernel))
        .toList();
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(
        """
        The pass with the kernel forced by `-Ddashpot.kernel`, under JMH's `-prof gc`. The bytes are the median over
        the iterations. They include JMH's own, the hand-over to threads, and vectors that are boxed in code that runs
        too seldom to be compiled yet. A loop over the rows that boxed its vectors would allocate megabytes.
        """);
    Table table =
        page.table("problem", "kernel", "time", "GB/s", "against scalar", "bytes allocated");
    Map<String, Ratio> worst = new LinkedHashMap<>();
    for (Figure figure : results.figures()) {
      Case one = figure.of();
      Figure scalar = results.get(one.withKernel(SCALAR));
      boolean simd = !one.kernel().equals(SCALAR);
      table.row(
          one.problem(),
          one.kernel(),
          Cells.time(figure),
          Cells.number(figure.gigabytesPerSecond()),
          simd ? page.versus(figure, "the scalar kernel", scalar) : "",
          Cells.whole(figure.allocated()));
      if (simd) {
        worst.merge(one.kernel(), Ratio.of(scalar, figure), (a, b) -> Ratio.least(List.of(a, b)));
      }
    }
    worst.forEach(
        (kernel, ratio) ->
            page.atLeast("Kernel " + kernel + " against scalar, worst shape", 1, ratio));
  }
}
