package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Platform;
import java.util.ArrayList;
import java.util.List;

/** The sections that time one pass. */
final class Passes {
  private static final String OURS = "Dashpot";
  private static final List<String> KERNELS = List.of("scalar", "simd-128", "simd-256", "simd-512");

  static final Section PEERS =
      new Contest(
          "pass",
          "The pass",
          """
          `PassBenchmark`: the loss and its gradient, on all threads. The bare read only adds the matrix up, so its ratio is
          the share of the memory limit that Dashpot reaches; in cache, arithmetic is the limit instead. OpenBLAS does its
          two `dgemv` and no loss. ND4J and the plain Java loop compute the first of Dashpot's losses.
          """,
          Passes::besidePeers);

  static final Section STORAGE =
      new Contest(
          "storage",
          "Storage",
          """
          Float storage halves the bytes to read, and the arithmetic stays in double. The mapped file is in the page cache. On sparse rows the plain loop has the
          same threads, and sweeps its CSR arrays once for the margins and once for the gradient.
          """,
          Passes::byStorage);

  static final Section THREADS =
      new Contest(
          "threads",
          "Threads",
          "A ratio is the speed-up on all threads. Once memory is the limit, the bare read's is the most to expect.",
          Passes::byThreads);

  static final Section WIDTHS =
      new Contest(
          "widths",
          "Vector widths",
          "The pass on each kernel that this machine can run.",
          Passes::byWidth);

  static final Section JDKS =
      new Contest(
          "jdks",
          "JDK releases",
          "The pass, from the same class files. `--jdk` names a JDK that was not found.",
          Passes::byJdk);

  private Passes() {}

  private static Cell peer(String row, String title, Case ours, String peer) {
    return new Cell(row, title, ours.with("peer", peer));
  }

  private static List<Cell> besidePeers(Plan plan) {
    List<Case> shapes =
        List.of(
            plan.generated("dense", 1000, 128),
            plan.generated("dense", 4_000_000, 16),
            plan.dense(),
            plan.generated("dense", 32_000, 2048));
    List<Case> ours = plan.ownOr(plan.underEachLoss(plan.pick(shapes, List.of(plan.dense()))));
    List<Cell> cells = new ArrayList<>();
    for (Case one : ours) {
      String row = one.rows();
      String column = OURS + ", " + one.get("loss");
      cells.add(new Cell(row, column, one));
      if (one.suitsPeers() && one.get("loss").equals(ours.get(0).get("loss"))) {
        cells.add(peer(row, "bare read", one, "read").beside(column));
        cells.add(peer(row, "plain loop", one, "plain").rivalOf(column));
        if (!one.isSparse()) {
          cells.add(peer(row, "OpenBLAS", one, "openblas").rivalOf(column));
          cells.add(peer(row, "ND4J", one, "nd4j").rivalOf(column));
        }
      }
    }
    return cells;
  }

  private static List<Cell> byStorage(Plan plan) {
    List<Cell> cells = new ArrayList<>();
    for (Case one : plan.underEachLoss(List.of(plan.dense(), plan.sparse()))) {
      String row = one.problem();
      if (one.isSparse()) {
        cells.add(new Cell(row, "CSR", one));
        cells.add(peer(row, "plain loop", one, "plain").rivalOf("CSR"));
      } else {
        cells.add(new Cell(row, "float", one.with("storage", "float")));
        cells.add(new Cell(row, "double", one).rivalOf("float"));
        cells.add(new Cell(row, "mapped file", one.with("storage", "mapped")).beside("double"));
      }
    }
    return cells;
  }

  private static List<Cell> byThreads(Plan plan) {
    String most = Numbers.count(plan.threads(), "thread");
    List<Case> standard = plan.pick(List.of(plan.dense(), plan.sparse()), List.of(plan.dense()));
    List<Cell> cells = new ArrayList<>();
    for (Case problem : plan.own().isEmpty() ? standard : plan.own().subList(0, 1)) {
      for (int threads : plan.threadCounts()) {
        String column = Numbers.count(threads, "thread");
        Case one = problem.with("threads", threads);
        Cell pass = new Cell(problem.problem(), column, one);
        Cell read = peer(problem.rows() + ", bare read", column, one, "read");
        cells.add(column.equals(most) ? pass : pass.rivalOf(most));
        if (one.suitsPeers()) {
          cells.add(column.equals(most) ? read : read.beside(most));
        }
      }
    }
    return cells;
  }

  private static List<Cell> byWidth(Plan plan) {
    String widest = Platform.kernel();
    Case problem = plan.generated("dense", 100_000, 128);
    return KERNELS.subList(0, KERNELS.indexOf(widest) + 1).stream()
        .map(kernel -> new Cell(problem.problem(), kernel, problem.with("kernel", kernel)))
        .map(cell -> cell.column().equals(widest) ? cell : cell.rivalOf(widest))
        .toList();
  }

  private static List<Cell> byJdk(Plan plan) {
    String running = "JDK " + Runtime.version().feature();
    List<Cell> cells = new ArrayList<>();
    for (Case one : plan.pick(List.of(plan.dense(), plan.sparse()), List.of(plan.dense()))) {
      cells.add(new Cell(one.problem(), running, one));
      for (int jdk : plan.jdks().keySet()) {
        cells.add(new Cell(one.problem(), "JDK " + jdk, one.with(Case.JDK, jdk)).beside(running));
      }
    }
    return cells;
  }
}
