package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One cross-validation: it fits the grid, scores it, and keeps what the caller wants of it. */
final class Search {
  private final CrossValidator params;
  private final List<Learner<?>> candidates;
  private final int folds;
  private final boolean keepsPath;
  private final double[] metrics;
  private final Model<?> @Nullable [][] byFold;

  /** Each candidate's fit on all rows. Unless the path is kept, only the best so far stays. */
  private final Map<Integer, Outcome<?>> path = new TreeMap<>();

  /** Each warning, with the fits that gave it. */
  private final Map<String, List<String>> warnings = new LinkedHashMap<>();

  private int best;

  Search(CrossValidator params, List<Learner<?>> candidates, boolean keepsPath) {
    this.params = params;
    this.candidates = candidates;
    this.keepsPath = keepsPath;
    folds = params.getNumFolds();
    metrics = new double[candidates.size()];
    byFold = params.getCollectSubModels() ? new Model<?>[folds][candidates.size()] : null;
  }

  Tuning run(Dataset<Row> data) {
    Learner<?> first = candidates.get(0);
    Columns columns =
        first.columns().withFolds(new Folds(folds, params.getSeed(), params.getFoldCol()));
    try (PackedRows rows = PackedRows.pack(data, columns, params.uid(), first.depth())) {
      Grid grid = new Grid(rows, candidates, folds);
      Scores scores = new Scores(params.getEvaluator(), data, rows, columns);
      for (int from = 0; from < candidates.size(); from += grid.capacity()) {
        add(from, grid.fit(from, Math.min(candidates.size(), from + grid.capacity())), scores);
      }
      Outcome<?> chosen = Objects.requireNonNull(path.get(best));
      chosen.summarise(data);
      CrossValidatorModel model =
          Internals.tunedModel(params.uid(), chosen.model(), metrics, byFold).setParent(params);
      return new Tuning(
          params.copyValues(model, ParamMap.empty()),
          path.values().stream()
              .<Training<? extends Model<?>>>map(one -> one.report(rows, one.warnings()))
              .toList(),
          rows.rounds(),
          Warnings.log(params.uid(), data, rows, gatheredWarnings()));
    }
  }

  private void add(int from, Outcome<?>[][] outcomes, Scores scores) {
    Model<?>[][] models = new Model<?>[outcomes.length][folds];
    for (int i = 0; i < outcomes.length; i++) {
      path.put(from + i, outcomes[i][folds]);
      note(outcomes[i][folds], "parameter map " + (from + i) + " on all rows");
      for (int fold = 0; fold < folds; fold++) {
        note(outcomes[i][fold], "parameter map " + (from + i) + " without fold " + fold);
        models[i][fold] = outcomes[i][fold].model();
        if (byFold != null) {
          byFold[fold][from + i] = models[i][fold];
        }
      }
    }
    System.arraycopy(scores.mean(models), 0, metrics, from, models.length);
    double sign = params.getEvaluator().isLargerBetter() ? 1 : -1;
    for (int i = from; i < from + models.length; i++) {
      best = sign * metrics[i] > sign * metrics[best] || Double.isNaN(metrics[best]) ? i : best;
    }
    path.keySet().removeIf(candidate -> !keepsPath && candidate != best);
  }

  private void note(Outcome<?> outcome, String fit) {
    for (String warning : outcome.warnings()) {
      warnings.computeIfAbsent(warning, text -> new ArrayList<>()).add(fit);
    }
  }

  private List<String> gatheredWarnings() {
    List<String> lines = new ArrayList<>();
    warnings.forEach(
        (warning, fits) -> {
          String others = fits.size() > 1 ? ", and " + (fits.size() - 1) + " more" : "";
          lines.add("For " + fits.get(0) + others + ": " + warning);
        });
    return lines;
  }
}
