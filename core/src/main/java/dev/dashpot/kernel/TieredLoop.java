package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/** Runs a loss's loop in its plain form, until its {@link Tier} has been promoted. */
final class TieredLoop implements LossLoop, Tier.Owner {
  private final LossLoop plain;
  private final Tier tier = new Tier(this, 0);

  /** It is set before the promotion, whose volatile write publishes it. */
  private LossLoop vector;

  TieredLoop(LossLoop plain) {
    this.plain = plain;
    vector = plain;
  }

  static LossLoop simd(LossLoop plain) {
    return Kernels.load(plain.getClass().getName() + "$Simd", LossLoop.class);
  }

  @Override
  public Runnable rehearsal(int loop) {
    vector = simd(plain);
    return new Rehearsal().of(vector);
  }

  @Override
  public void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double parameter,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at) {
    LossLoop form = tier.isVector(TieredKernel.SERIES * count) ? vector : plain;
    form.add(margins, labels, weights, parameter, count, slopes, scratch, sums, at);
  }
}
