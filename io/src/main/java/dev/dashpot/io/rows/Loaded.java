package dev.dashpot.io.rows;

import dev.dashpot.io.common.Report;
import dev.dashpot.matrix.Matrix;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * All that a reader has made of a source.
 *
 * @param form such as "LIBSVM"
 * @param labelsAreClasses whether they were declared to be
 */
public record Loaded(
    String name,
    String form,
    Rows rows,
    Encoding encoding,
    boolean labelsAreClasses,
    Report report) {
  /** The numbers. */
  @SuppressWarnings("ArrayRecordComponent") // A bundle of arguments, never compared.
  public record Rows(
      Matrix features,
      double[] labels,
      double @Nullable [] weights,
      double @Nullable [] offsets,
      @Nullable Check mapping) {
    public Rows(Matrix features, double[] labels) {
      this(features, labels, null, null, null);
    }
  }

  /** Throws if the file behind a mapping is no longer whole. */
  public interface Check {
    void run() throws IOException;
  }
}
