package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.PlainElementary.FRACTION_BITS;
import static dev.dashpot.kernel.PlainElementary.LN2_HIGH;
import static dev.dashpot.kernel.PlainElementary.LN2_LOW;
import static dev.dashpot.kernel.PlainElementary.LOG2_E;
import static dev.dashpot.kernel.PlainElementary.ROOT_HALF_BITS;
import static dev.dashpot.kernel.PlainElementary.ROUNDER;
import static dev.dashpot.kernel.PlainElementary.ROUNDER_BITS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The vector form of {@link PlainElementary}. */
final class SimdElementary {
  private SimdElementary() {}

  /** exp(k·log 2 + r) = 2^k · exp(r). For |r| ≤ (log 2)/2, 14 Taylor terms leave 0.05 ulp. */
  static void decay(double[] in, double[] out, int count) {
    Objects.checkFromIndexSize(0, Kernel.padded(count), in.length);
    Objects.checkFromIndexSize(0, Kernel.padded(count), out.length);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector size = fromArray(DOUBLES, in, i).abs();
      // 0 past the limit and all ones within it, for the reason that LogisticLoop.Simd gives.
      LongVector kept =
          broadcast(DOUBLES, Kernel.DECAY_LIMIT)
              .sub(size)
              .reinterpretAsLongs()
              .not()
              .lanewise(ASHR, Long.SIZE - 1);
      DoubleVector x = size.neg().reinterpretAsLongs().and(kept).reinterpretAsDoubles();
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.lanewise(FMA, -LN2_LOW, k.lanewise(FMA, -LN2_HIGH, x));
      // Even and odd terms are two chains, which halves the latency that a small block waits for.
      DoubleVector square = r.mul(r);
      DoubleVector even =
          square
              .fma(1.0 / 479001600, 1.0 / 3628800)
              .lanewise(FMA, square, 1.0 / 40320)
              .lanewise(FMA, square, 1.0 / 720)
              .lanewise(FMA, square, 1.0 / 24)
              .lanewise(FMA, square, 1.0 / 2);
      DoubleVector odd =
          square
              .fma(1.0 / 6227020800L, 1.0 / 39916800)
              .lanewise(FMA, square, 1.0 / 362880)
              .lanewise(FMA, square, 1.0 / 5040)
              .lanewise(FMA, square, 1.0 / 120)
              .lanewise(FMA, square, 1.0 / 6);
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .add(Double.MAX_EXPONENT)
              .lanewise(LSHL, FRACTION_BITS)
              .and(kept)
              .reinterpretAsDoubles();
      odd.fma(r, even).fma(square, r).add(1).mul(power).intoArray(out, i);
    }
  }

  /** 1 + x = 2^k · (1 + f) with 1 + f in [√½, √2), and log(1 + f) = 2·atanh(s), s = f/(2 + f). */
  static void log1p(double[] in, double[] out, int count) {
    Objects.checkFromIndexSize(0, Kernel.padded(count), in.length);
    Objects.checkFromIndexSize(0, Kernel.padded(count), out.length);
    DoubleVector one = broadcast(DOUBLES, 1.0);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, in, i);
      DoubleVector whole = x.add(one);
      DoubleVector lostInRounding = x.sub(whole.sub(1)).div(whole);
      LongVector bits = whole.reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(LSHR, FRACTION_BITS);
      DoubleVector k = exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector f =
          bits.sub(exponent.lanewise(LSHL, FRACTION_BITS)).reinterpretAsDoubles().sub(1);
      DoubleVector s = f.div(f.add(2));
      DoubleVector square = s.mul(s);
      DoubleVector series =
          square
              .fma(2.0 / 21, 2.0 / 19)
              .lanewise(FMA, square, 2.0 / 17)
              .lanewise(FMA, square, 2.0 / 15)
              .lanewise(FMA, square, 2.0 / 13)
              .lanewise(FMA, square, 2.0 / 11)
              .lanewise(FMA, square, 2.0 / 9)
              .lanewise(FMA, square, 2.0 / 7)
              .lanewise(FMA, square, 2.0 / 5)
              .lanewise(FMA, square, 2.0 / 3);
      // 2s = f − s·f, so the exact f leads, and only a small correction carries rounding.
      DoubleVector small =
          s.fma(series.fma(square, f.neg()), k.lanewise(FMA, LN2_LOW, lostInRounding));
      k.lanewise(FMA, LN2_HIGH, f).add(small).intoArray(out, i);
    }
  }
}
