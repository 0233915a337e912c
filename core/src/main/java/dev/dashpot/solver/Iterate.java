package dev.dashpot.solver;

/** A method's own iterate at one step, as an {@link Iteration} shows it. */
interface Iterate {
  double[] position();

  double objective();

  double gradientNorm();
}
