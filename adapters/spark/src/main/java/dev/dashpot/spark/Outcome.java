package dev.dashpot.spark;

import dev.dashpot.solver.Status;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.sql.Dataset;

/**
 * How one fit ended.
 *
 * @param <M> the class of the model
 * @param objectives the least F so far, at the start and after each iteration
 */
record Outcome<M extends Model<M>>(
    Translation<M> translation,
    M model,
    Status status,
    double gap,
    List<Double> objectives,
    List<String> warnings) {

  /** Gives the model MLlib's training summary. */
  void summarise(Dataset<?> data) {
    translation.summarise(model, data, objectives.stream().mapToDouble(value -> value).toArray());
  }

  Training<M> report(PackedRows rows, List<String> allWarnings) {
    return new Training<>(
        model,
        status,
        objectives.get(objectives.size() - 1),
        gap,
        rows.rounds(),
        rows.bytesSent(),
        rows.bytesMerged(),
        allWarnings);
  }
}
