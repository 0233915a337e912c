package dev.dashpot.cli.compare;

import dev.dashpot.cli.options.ShapeOptions.Draw;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.solver.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one problem once its data is gone.
 *
 * @param draw null for a file
 * @param optimum F*
 * @param spectrum the Hessian's at the optimum, if a map is to show Polyak's tuning
 */
record Track(@Nullable Draw draw, double optimum, double tolerance, @Nullable Spectrum spectrum) {
  FinishLine newLine() {
    return new FinishLine(optimum, tolerance);
  }
}
