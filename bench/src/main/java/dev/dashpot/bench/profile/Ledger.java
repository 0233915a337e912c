package dev.dashpot.bench.profile;

import dev.dashpot.cli.fit.PhasedFit;
import dev.dashpot.linear.Problem;
import dev.dashpot.threads.Workers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Books each moment of some fits to a phase, a kind of work, and the number of tasks that threads
 * could share at that moment. Its clock stands still while it does the books.
 */
final class Ledger implements Workers.Observer {
  static final Predicate<Account> ALL = account -> true;

  record Account(String phase, Work work, int tasks) {}

  record Cost(double seconds, double passes, double flops) {
    Cost plus(Cost other) {
      return new Cost(seconds + other.seconds, passes + other.passes, flops + other.flops);
    }
  }

  private final JobCounter counter;
  private final Map<Account, Cost> booked = new LinkedHashMap<>();
  // A stretch learns its phase as it ends: only then is it known whether another iteration came.
  private final Map<Account, Cost> stretch = new HashMap<>();
  private Account current = new Account("", Work.SOLVER, 1);
  private long since;
  private int fits;

  Ledger(JobCounter counter) {
    this.counter = counter;
  }

  /** Fits a problem that has this ledger for its executor. */
  void time(PhasedFit fit, Problem observed) {
    fits++;
    since = System.nanoTime();
    fit.run(observed, this::endPhase);
  }

  @Override
  public void execute(Runnable helper) {
    Workers.DAEMONS.execute(helper);
  }

  @Override
  public void observe(int count, Workers.Task task, Runnable job) {
    stopClock();
    Account outer = current;
    JobCounter.Count counted = counter.count(task);
    // The tiles of a wide Hessian are jobs within its sweep.
    Work work = outer.work() == Work.SOLVER ? counted.work() : outer.work();
    current = new Account("", work, Math.max(1, count));
    double flops = counted.passes() * counted.flopsInPass();
    stretch.merge(current, new Cost(0, counted.passes(), flops), Cost::plus);
    since = System.nanoTime();
    job.run();
    stopClock();
    current = outer;
    since = System.nanoTime();
  }

  private void endPhase(String phase) {
    stopClock();
    stretch.forEach(
        (at, cost) -> booked.merge(new Account(phase, at.work(), at.tasks()), cost, Cost::plus));
    stretch.clear();
    since = System.nanoTime();
  }

  private void stopClock() {
    double seconds = (System.nanoTime() - since) / 1e9;
    stretch.merge(current, new Cost(seconds, 0, 0), Cost::plus);
  }

  /** The phases or the kinds of work that occurred, in order of appearance. */
  <K> Stream<K> all(Function<Account, K> key) {
    return booked.keySet().stream().map(key).distinct();
  }

  /** What these accounts cost in the mean fit. */
  Cost cost(Predicate<Account> part) {
    Cost sum = all(at -> at).filter(part).map(booked::get).reduce(new Cost(0, 0, 0), Cost::plus);
    return new Cost(sum.seconds() / fits, sum.passes() / fits, sum.flops() / fits);
  }

  /** What they would take on so many cores, if the tasks of a job are equal. */
  double secondsOn(int cores, Predicate<Account> part) {
    double seconds = 0;
    for (Account at : all(at -> at).filter(part).toList()) {
      seconds += cost(at::equals).seconds() * Math.ceil((double) at.tasks() / cores) / at.tasks();
    }
    return seconds;
  }
}
