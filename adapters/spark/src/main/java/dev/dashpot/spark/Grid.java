package dev.dashpot.spark;

import dev.dashpot.linear.Partitions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a grid's candidates on all rows and without each fold, in rounds that they share. */
final class Grid {
  /** The vectors of a model's size that a running fit holds, L-BFGS's memory among them. */
  private static final int VECTORS_IN_FIT = 64;

  /** A finished fit is held as the core's point and model, as MLlib's, and in a tally's request. */
  private static final int VECTORS_IN_MODEL = 4;

  /**
   * Beyond this many fits at once, a round's fixed cost is too small a share to be worth threads.
   */
  private static final int MOST_THREADS = 256;

  /** The core pads a Hessian's rows, which at most doubles one that is large enough to matter. */
  private static final int PADDED = 2;

  private final PackedRows rows;
  private final List<Learner<?>> candidates;

  /** The rows without each fold, and last all of them. */
  private final List<Subset> subsets = new ArrayList<>();

  private final List<Profile> profiles;
  private final List<Translation<?>> onAllRows;
  private final @Nullable CondensedFolds condensed;

  Grid(PackedRows rows, List<Learner<?>> candidates, int folds) {
    this.rows = rows;
    this.candidates = candidates;
    IntStream.range(0, folds).mapToObj(Subset::without).forEach(subsets::add);
    subsets.add(Subset.ALL);
    profiles = subsets.stream().map(rows.summary::profile).toList();
    Profile all = profiles.get(folds);
    onAllRows =
        candidates.stream().<Translation<?>>map(one -> one.translator().apply(all)).toList();
    int fits = candidates.size() * subsets.size();
    boolean condenses =
        onAllRows.get(0) instanceof LinearTranslation
            && CondensedFolds.repay(all, folds, fits, rows.partitions(), rows.headroom);
    condensed = condenses ? CondensedFolds.take(rows, folds) : null;
  }

  /** Half of the driver's room is for finished models, and half for running fits. */
  private double room() {
    return rows.headroom.driver() / 2.0;
  }

  private double dimension() {
    int outputs = onAllRows.stream().mapToInt(Translation::outputs).max().orElseThrow();
    return outputs * (rows.summary.columns + 1.0);
  }

  /** Returns how many candidates' models the driver can hold at once. */
  int capacity() {
    double bytes = Double.BYTES * dimension() * VECTORS_IN_MODEL * subsets.size();
    return (int) Math.max(1, Math.min(candidates.size(), room() / bytes));
  }

  /** Returns, for each candidate of a range, its fit without each fold and last on all rows. */
  Outcome<?>[][] fit(int from, int to) {
    List<List<Integer>> runs = runs(from, to);
    int width = Math.min(runs.size() * subsets.size(), mostAtOnce());
    long hessianBytes = width == 1 ? rows.headroom.result() : sharedHessianBytes(width);
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / width);
    Outcome<?>[][] outcomes = new Outcome<?>[to - from][subsets.size()];
    List<Lockstep.Work> work = new ArrayList<>();
    for (int i = 0; i < subsets.size(); i++) {
      int subset = i;
      for (List<Integer> run : runs) {
        work.add(
            executors -> {
              Partitions partitions =
                  condensed != null
                      ? condensed.partitions(subsets.get(subset))
                      : SweepQuery.partitions(subsets.get(subset), executors, hessianBytes);
              List<Outcome<?>> path =
                  new Trainer(partitions, threads).path(translations(run, subset));
              for (int step = 0; step < run.size(); step++) {
                outcomes[run.get(step) - from][subset] = path.get(step);
              }
            });
      }
    }
    Lockstep.run(work, width, rows::ask);
    return outcomes;
  }

  private List<Translation<?>> translations(List<Integer> run, int subset) {
    return run.stream()
        .<Translation<?>>map(
            index -> candidates.get(index).translator().apply(profiles.get(subset)))
        .toList();
  }

  /**
   * Cuts each path into runs that are fitted side by side. A start from the last fit saves half of
   * the sweeps, and waits for that fit's rounds, so √n runs of √n fits keep both low.
   */
  private List<List<Integer>> runs(int from, int to) {
    List<List<Integer>> runs = new ArrayList<>();
    for (List<Integer> path : paths(from, to)) {
      int count = condensed != null ? 1 : (int) Math.round(Math.sqrt(path.size()));
      for (int run = 0; run < count; run++) {
        runs.add(path.subList(run * path.size() / count, (run + 1) * path.size() / count));
      }
    }
    return runs;
  }

  /** Groups the candidates that differ only in {@code regParam}, strongest first. */
  private List<List<Integer>> paths(int from, int to) {
    List<List<Integer>> paths = new ArrayList<>();
    List<Integer> left =
        IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -candidates.get(i).params().getRegParam()))
            .toList();
    while (!left.isEmpty()) {
      Learner<?> first = candidates.get(left.get(0));
      Map<Boolean, List<Integer>> joins =
          left.stream()
              .collect(Collectors.partitioningBy(i -> first.isOnOnePathWith(candidates.get(i))));
      paths.add(Objects.requireNonNull(joins.get(true)));
      left = Objects.requireNonNull(joins.get(false));
    }
    return paths;
  }

  /**
   * Each fit gets the Hessian that it would have alone: on all columns, on those that l1 keeps, or
   * none.
   */
  private int mostAtOnce() {
    double whole = Double.BYTES * dimension() * dimension();
    long most = rows.headroom.result();
    boolean thins = onAllRows.stream().anyMatch(one -> one.penalty().l1() > 0);
    double hessian = whole <= most ? PADDED * whole : thins ? most : 0;
    double bytes =
        Headroom.COPIES_ON_DRIVER * hessian + Double.BYTES * dimension() * VECTORS_IN_FIT;
    return (int) Math.max(1, Math.min(MOST_THREADS, room() / bytes));
  }

  private long sharedHessianBytes(int width) {
    return Math.min(rows.headroom.result(), (long) (room() / width / Headroom.COPIES_ON_DRIVER));
  }
}
