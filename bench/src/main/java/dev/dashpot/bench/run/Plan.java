package dev.dashpot.bench.run;

import dev.dashpot.bench.jmh.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a run covers.
 *
 * @param jdks the home of each other JDK to compare with, by its feature release
 * @param own the user's problem under each loss, in place of the standard ones; or none
 */
public record Plan(Effort effort, int threads, Map<Integer, Path> jdks, List<Case> own) {
  public static final List<String> LOSSES = List.of("logistic", "squared");

  /** The κ of the standard dense problems. */
  public static final int CONDITION = 100;

  /** Most sparse columns are all but empty, so the ridge sets κ. This one brings it near 100. */
  private static final double SPARSE_L2 = 0.01;

  private static final int SMOKE_SIZE = 400;
  private static final int QUICK_DIVISOR = 4;

  /** How much a run measures. */
  public enum Effort {
    FULL,
    /** Fewer and smaller cases. */
    QUICK,
    /** Every case on tiny data, unforked and cold, to see that it runs. Its times mean nothing. */
    SMOKE
  }

  /** The list that suits the effort. */
  public <T> List<T> pick(List<T> full, List<T> quick) {
    return effort == Effort.QUICK ? quick : full;
  }

  /** The user's problems, or else these. */
  public List<Case> ownOr(List<Case> standard) {
    return own.isEmpty() ? standard : own;
  }

  /** A pass over generated rows, with logistic loss, on all threads. */
  public Case generated(String data, int rows, int columns) {
    int fewer = effort == Effort.QUICK ? rows / QUICK_DIVISOR : size(rows);
    return Case.pass(data, fewer, size(columns), threads)
        .with("condition", CONDITION)
        .with("l2", Workload.ONE_OVER_ROWS);
  }

  /** A count, cut down in a smoke run. Counts that differ stay apart. */
  public int size(int count) {
    return effort == Effort.SMOKE && count > SMOKE_SIZE ? SMOKE_SIZE + count / 2000 : count;
  }

  /** 512 MB, far beyond the caches. */
  public Case dense() {
    return generated("dense", 500_000, 128);
  }

  /** Rows like texts, with 10 million entries. */
  public Case sparse() {
    return generated("sparse", 200_000, 100_000).with("l2", SPARSE_L2);
  }

  /** Each problem under each loss; a quick run takes the first loss alone. */
  public List<Case> underEachLoss(List<Case> problems) {
    List<String> losses = pick(LOSSES, LOSSES.subList(0, 1));
    return problems.stream()
        .flatMap(problem -> losses.stream().map(loss -> problem.with("loss", loss)))
        .toList();
  }

  /** The powers of two below the thread count, and then the count. */
  public List<Integer> threadCounts() {
    return IntStream.concat(
            IntStream.iterate(1, n -> n < threads, n -> 2 * n), IntStream.of(threads))
        .boxed()
        .toList();
  }
}
