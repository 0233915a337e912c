/** Least squares and logistic regression by SIMD passes and momentum methods. */
@org.jspecify.annotations.NullMarked
module dev.dashpot.core {
  requires static org.jspecify;
  requires jdk.management;

  exports dev.dashpot.linear;
  exports dev.dashpot.matrix;
  exports dev.dashpot.solver;
  exports dev.dashpot.dynamics;
}
