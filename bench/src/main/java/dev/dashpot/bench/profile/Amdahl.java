package dev.dashpot.bench.profile;

import dev.dashpot.bench.profile.Ledger.Account;
import dev.dashpot.cli.timing.Estimate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What a fit on one thread leaves room for: Amdahl's law (1967), with each job held to its tasks.
 *
 * @param parallelism the threads that the shared jobs have work for: their work over their span
 */
record Amdahl(Estimate serialShare, double parallelism, Map<Integer, Double> speedUpByCores) {
  // From a laptop to a large server.
  private static final List<Integer> CORES = List.of(1, 2, 4, 8, 16, 32, 64);

  static Amdahl of(List<Trial> oneThread, Predicate<Account> part) {
    Map<Integer, Double> limits = new TreeMap<>();
    CORES.forEach(cores -> limits.put(cores, speedUp(oneThread, part, cores)));
    Estimate serial = Trial.share(oneThread, at -> at.tasks() == 1, part);
    double most = speedUp(oneThread, part.and(at -> at.tasks() > 1), Integer.MAX_VALUE);
    return new Amdahl(serial, Double.isNaN(most) ? 1 : most, limits);
  }

  double speedUpOn(int cores) {
    return speedUpByCores.getOrDefault(cores, Double.NaN);
  }

  private static double speedUp(List<Trial> turns, Predicate<Account> part, int cores) {
    return Estimate.ratio(turns, t -> t.seconds(part), t -> t.ledger().secondsOn(cores, part))
        .value();
  }
}
