package dev.dashpot.spark;

import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.tuning.CrossValidatorModel;

/**
 * A cross-validated model, with the whole path and what the search cost. It is as safe to share
 * between threads as its models are.
 *
 * @param model MLlib's own, as {@code fit} returns it
 * @param path the fit on all rows for each parameter map, in their order. Their rounds and bytes
 *     are those of the whole search, and only the best model has a summary.
 * @param rounds the Spark jobs that read the packed rows, the one that packs them included
 * @param warnings of every fit, those of the folds included. They are also logged.
 */
public record Tuning(
    CrossValidatorModel model,
    List<Training<? extends Model<?>>> path,
    int rounds,
    List<String> warnings) {
  /** Copies the lists. */
  public Tuning {
    path = List.copyOf(path);
    warnings = List.copyOf(warnings);
  }
}
