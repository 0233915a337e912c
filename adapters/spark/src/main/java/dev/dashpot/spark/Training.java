package dev.dashpot.spark;

import dev.dashpot.solver.Status;
import java.util.List;

/**
 * A fitted model, with what MLlib's summary has no place for: how the fit ended, and what it cost.
 * It is as safe to share between threads as its model is.
 *
 * @param <M> the class of the model
 * @param model MLlib's own, as {@code fit} returns it
 * @param status only {@link Status#CONVERGED} promises that the gap is within {@code tol}
 * @param objective F, the weighted mean loss plus the penalties, in the label's own units
 * @param gap (F − F*)/F*, which is infinite where nothing is known
 * @param rounds the Spark jobs that read the packed rows, the one that packs them included
 * @param bytesToEachExecutor the solver's requests, summed over the rounds, without Spark's
 *     overhead
 * @param bytesFromEachPartition the partial results, likewise
 * @param warnings each with advice. They are also logged.
 */
public record Training<M>(
    M model,
    Status status,
    double objective,
    double gap,
    int rounds,
    long bytesToEachExecutor,
    long bytesFromEachPartition,
    List<String> warnings) {
  /** Copies the warnings. */
  public Training {
    warnings = List.copyOf(warnings);
  }
}
