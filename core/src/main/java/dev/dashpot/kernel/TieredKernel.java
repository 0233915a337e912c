package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/** Runs each loop in its plain form, until its {@link Tier} has been promoted. */
@SuppressWarnings("EnumOrdinal") // An array is the quickest map.
final class TieredKernel implements Kernel, Tier.Owner {
  /** The multiply-adds of an exponential or a logarithm. */
  static final long SERIES = 16;

  enum Loop {
    DOTS,
    FLOAT_DOTS,
    PAIR_DOTS,
    SUMS,
    FLOAT_SUMS,
    PAIR_SUMS,
    DECAY,
    LOG1P,
    DOT,
    ADD_SCALED,
    MOMENTUM,
    MOMENTS,
    PACK,
    GRAM
  }

  private final Kernel plain = Fused.plainKernel();
  private final Tier[] tiers = new Tier[Loop.values().length];

  /** It is set before any promotion, whose volatile write publishes it. */
  private Kernel vector = plain;

  TieredKernel() {
    for (int loop = 0; loop < tiers.length; loop++) {
      tiers[loop] = new Tier(this, loop);
    }
  }

  @Override
  public Runnable rehearsal(int loop) {
    vector = vector instanceof PlainKernel ? Kernels.simd() : vector;
    return new Rehearsal().of(vector, Loop.values()[loop]);
  }

  private Kernel form(Loop loop, long cost) {
    return tiers[loop.ordinal()].isVector(cost) ? vector : plain;
  }

  @Override
  public void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    form(Loop.DOTS, rows.cells()).dots(x, rows, w, bias, out);
  }

  @Override
  public void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    form(Loop.FLOAT_DOTS, rows.cells()).dots(x, rows, w, bias, out);
  }

  @Override
  public void dotsOfPair(
      double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    form(Loop.PAIR_DOTS, 2 * rows.cells()).dotsOfPair(x, rows, w, bias, out, k);
  }

  @Override
  public void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    form(Loop.SUMS, rows.cells()).accumulate(x, rows, factors, sum, at);
  }

  @Override
  public void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    form(Loop.FLOAT_SUMS, rows.cells()).accumulate(x, rows, factors, sum, at);
  }

  @Override
  public void accumulatePair(
      double[] x, RowList rows, double[] first, double[] second, double[] sum, int at) {
    form(Loop.PAIR_SUMS, 2 * rows.cells()).accumulatePair(x, rows, first, second, sum, at);
  }

  @Override
  public void decay(double[] in, double[] out, int count) {
    form(Loop.DECAY, SERIES * count).decay(in, out, count);
  }

  @Override
  public void log1p(double[] in, double[] out, int count) {
    form(Loop.LOG1P, SERIES * count).log1p(in, out, count);
  }

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    return form(Loop.DOT, length).dot(a, aFrom, b, bFrom, length);
  }

  @Override
  public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
    form(Loop.ADD_SCALED, length).addScaled(factor, x, xFrom, y, yFrom, length);
  }

  @Override
  public double momentum(
      double keep,
      double push,
      double timeStep,
      double look,
      double[] q,
      double[] p,
      double[] g,
      double @Nullable [] ahead,
      int from,
      int to) {
    return form(Loop.MOMENTUM, 4L * (to - from))
        .momentum(keep, push, timeStep, look, q, p, g, ahead, from, to);
  }

  @Override
  public void moments(double[] row, int width, double weight, double[] out, int at) {
    form(Loop.MOMENTS, 2L * width).moments(row, width, weight, out, at);
  }

  @Override
  public void pack(
      double[] source,
      int from,
      int strips,
      double scale,
      double[] panel,
      int at,
      int stripLength) {
    form(Loop.PACK, (long) strips * STRIP)
        .pack(source, from, strips, scale, panel, at, stripLength);
  }

  @Override
  public void gramBlock(
      double[] panel,
      int left,
      int right,
      int rows,
      int columns,
      int depth,
      double sign,
      double[] c,
      int at,
      int stride) {
    form(Loop.GRAM, (long) rows * columns * depth / 4)
        .gramBlock(panel, left, right, rows, columns, depth, sign, c, at, stride);
  }
}
