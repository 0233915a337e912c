package dev.dashpot.bench.profile;

import dev.dashpot.bench.peers.BareRead;
import dev.dashpot.bench.profile.Ledger.Account;
import dev.dashpot.cli.fit.PhasedFit;
import dev.dashpot.cli.timing.Estimate;
import dev.dashpot.cli.timing.Rounds;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One turn on some threads: the fit, and beside it the two roofs, in GB/s and Gflop/s. */
record Trial(int threads, Ledger ledger, double bandwidth, double peak) {
  // Each roof's share of a turn. They are steadier than the fit.
  private static final double ROOF_SHARE = 0.15;

  /** Makes turns of about so many seconds. The bare read has as many bytes as the matrix. */
  static Supplier<Trial> turns(
      PhasedFit fit, Problem problem, Matrix x, double[] sameSize, int threads, double seconds) {
    BareRead read = new BareRead(sameSize, new int[0], threads).tuned();
    MultiplyAddPeak peak = new MultiplyAddPeak(threads);
    return () -> {
      Ledger ledger = new Ledger(new JobCounter(x));
      Problem observed = problem.withThreads(threads).withExecutor(ledger);
      Rounds.repeat(() -> ledger.time(fit, observed), (1 - 2 * ROOF_SHARE) * seconds);
      double reads = 1 / Rounds.repeat(read::getAsDouble, ROOF_SHARE * seconds);
      double flops = peak.flops() / Rounds.repeat(peak, ROOF_SHARE * seconds);
      return new Trial(threads, ledger, reads * sameSize.length * Double.BYTES / 1e9, flops / 1e9);
    };
  }

  double seconds(Predicate<Account> part) {
    return ledger.cost(part).seconds();
  }

  static Estimate share(List<Trial> turns, Predicate<Account> part, Predicate<Account> of) {
    return Estimate.ratio(turns, t -> t.seconds(of.and(part)), t -> t.seconds(of));
  }
}
