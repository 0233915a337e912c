package dev.dashpot.io;

import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.Loaded;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Rows in memory or in a mapped file, ready to fit. Its arrays are shared, not copied: while they
 * are left unchanged, it is safe to use from any thread.
 */
public final class Dataset {
  private final Loaded.Rows rows;
  private final Schema schema;
  private final boolean labelsAreClasses;
  private final String summary;
  private final List<String> warnings;

  private final List<Decision> decisions;

  Dataset(Loaded loaded, List<Decision> decisions) {
    Report report = loaded.report();
    this.rows = loaded.rows();
    this.schema = new Schema(loaded.encoding(), rows.features().isSparse());
    this.labelsAreClasses = loaded.labelsAreClasses() || schema.hasTextLabel();
    this.decisions = List.copyOf(decisions);
    this.warnings = report.warnings();
    this.summary =
        report.summary(
            loaded.name()
                + " ("
                + loaded.form()
                + "): "
                + Texts.count(rows.features().rows(), "row")
                + ", "
                + Texts.count(schema.features(), "feature")
                + (schema.isSparse() ? " (sparse)" : "")
                + (loaded.encoding() instanceof Encoding.Table
                    ? ", label " + Texts.show(schema.labelName())
                    : "")
                + (schema.hasTextLabel() ? " (" + Texts.list(schema.classes()) + ")" : ""));
  }

  /** The features: dense, or sparse where most cells are zero. */
  public Matrix features() {
    return rows.features();
  }

  /** Whether the features lie in a mapped file, and so may be larger than the heap. */
  public boolean isMapped() {
    return rows.mapping() != null;
  }

  /**
   * Call it after a fit of a mapped file. A pass fails on a page that is gone, but reads zeros
   * where only the end of a page is.
   *
   * @throws DataException if the file has been cut short since it was opened
   */
  public void checkWhole() throws IOException {
    Loaded.Check mapping = rows.mapping();
    if (mapping != null) {
      mapping.run();
    }
  }

  /**
   * One for each row. Texts become 0, 1, ... in order of code point, ignoring case, unless {@link
   * DataReader#withPositive} turns them.
   */
  public double[] labels() {
    return rows.labels();
  }

  /** The column that {@link DataReader#withWeights} named. */
  public Optional<double[]> weights() {
    return Optional.ofNullable(rows.weights());
  }

  /** The column that {@link DataReader#withOffset} named. */
  public Optional<double[]> offsets() {
    return Optional.ofNullable(rows.offsets());
  }

  /** The names and categories, which a saved model keeps. */
  public Schema schema() {
    return schema;
  }

  /** One line that says what was read, dropped and encoded. Its wording is not fixed. */
  public String summary() {
    return summary;
  }

  /** What was read as it stands, but may not be what its author meant. */
  public List<String> warnings() {
    return warnings;
  }

  /** What {@link DataReader#withAuto} decided, in order. */
  public List<Decision> decisions() {
    return decisions;
  }

  /** Logistic for two label values; for more, multinomial if they are classes, and else squared. */
  public Loss suggestedLoss() {
    double[] labels = labels();
    double other = Double.NaN;
    for (double label : labels) {
      if (label != labels[0] && label != other) {
        if (!Double.isNaN(other)) {
          return labelsAreClasses ? Loss.MULTINOMIAL : Loss.SQUARED;
        }
        other = label;
      }
    }
    return labelsAreClasses || !Double.isNaN(other) ? Loss.LOGISTIC : Loss.SQUARED;
  }

  /**
   * The problem on these rows, with their weights, offsets and names.
   *
   * @throws IllegalArgumentException if the labels do not suit the loss
   */
  public Problem problem(Loss loss) {
    int classes = schema.classes().size();
    if (classes == 1
        || (classes > 0 && !loss.hasClasses())
        || (classes > 2 && loss == Loss.LOGISTIC)) {
      throw new IllegalArgumentException(
          "the label "
              + Texts.quote(schema.labelName())
              + (classes == 1 ? " has one class only: " : " has the classes ")
              + Texts.list(schema.classes())
              + (classes == 1 ? "" : ", which do not suit " + loss.id() + " loss")
              + ". Choose another --label"
              + (classes == 1 ? "" : " or --loss"));
    }
    Problem problem = Problem.of(loss, features(), labels()).withColumnNames(schema.featureNames());
    double[] weights = rows.weights();
    double[] offsets = rows.offsets();
    problem = weights == null ? problem : problem.withWeights(weights);
    return offsets == null ? problem : problem.withOffsets(offsets);
  }
}
