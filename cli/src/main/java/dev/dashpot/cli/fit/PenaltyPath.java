package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.CrossValidation;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fits of a range of penalties, strongest first.
 *
 * @param chosen the step that cross-validation chose; without it, the last
 * @param unconverged how many fits did not converge, those of the folds included
 */
record PenaltyPath(
    List<Step> steps, boolean isValidated, int chosen, long unconverged, double seconds) {
  /** One penalty. The held-out loss and its standard error are NaN without cross-validation. */
  record Step(Penalty penalty, Fit fit, double heldOutLoss, double standardError) {
    double strength() {
      return penalty.l1() + penalty.l2();
    }

    long nonZero() {
      Model model = fit.model();
      return IntStream.range(0, model.outputs())
          .mapToLong(k -> Arrays.stream(model.coefficients(k)).filter(w -> w != 0).count())
          .sum();
    }
  }

  static PenaltyPath of(List<Penalty> penalties, List<Fit> fits, double seconds) {
    List<Step> steps =
        IntStream.range(0, fits.size())
            .mapToObj(i -> new Step(penalties.get(i), fits.get(i), Double.NaN, Double.NaN))
            .toList();
    long unconverged = fits.stream().filter(f -> f.result().status() != Status.CONVERGED).count();
    return new PenaltyPath(steps, false, steps.size() - 1, unconverged, seconds);
  }

  static PenaltyPath of(CrossValidation validation, boolean withinOneError, double seconds) {
    double[] loss = validation.meanLoss();
    double[] error = validation.standardError();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < loss.length; i++) {
      steps.add(
          new Step(validation.penalties().get(i), validation.path().get(i), loss[i], error[i]));
    }
    int best = validation.best();
    int chosen =
        IntStream.range(0, withinOneError ? best : 0)
            .filter(i -> loss[i] <= loss[best] + error[best])
            .findFirst()
            .orElse(best);
    return new PenaltyPath(steps, true, chosen, validation.unconverged(), seconds);
  }

  Fit chosenFit() {
    return steps.get(chosen).fit();
  }

  Penalty chosenPenalty() {
    return steps.get(chosen).penalty();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (unconverged > 0) {
      warnings.add(Numbers.count(unconverged, "fit") + " on the path did not converge");
    }
    if (isValidated && chosen == steps.size() - 1) {
      warnings.add("the weakest penalty on the path was the best, so a weaker one may be better");
    }
    if (isValidated && chosen == 0) {
      warnings.add(
          "the strongest penalty on the path was chosen, so the features may tell little about the label");
    }
    return warnings;
  }
}
