package dev.dashpot.linear.stop;

/** What is known of F − F* at one point. */
record Gap(double size, Gap.Basis basis) {
  static final Gap UNBOUNDED = new Gap(Double.POSITIVE_INFINITY, Basis.UNBOUNDED);

  enum Basis {
    /** It only says when a proof is worth trying. */
    FORECAST,
    /** A proof, at a point whose next step would still make more coefficients exactly 0. */
    UNSETTLED,
    PROOF,
    /** It stands in where no proof is affordable. */
    ESTIMATE,
    /** There is no finite optimum. */
    UNBOUNDED
  }

  static Gap forecast(double size) {
    return new Gap(size, Basis.FORECAST);
  }

  boolean isProved() {
    return (basis == Basis.PROOF || basis == Basis.UNSETTLED) && Double.isFinite(size);
  }

  /** The one test of convergence. */
  boolean meets(Target target) {
    return (basis == Basis.PROOF || basis == Basis.ESTIMATE) && target.isMetBy(size);
  }
}
