package dev.dashpot.io;

import java.util.Locale;

/** The form of a data file. */
public enum Format {
  /** Found from the content, whatever the file's name. */
  AUTO,
  /** Delimited text, with any delimiter. */
  CSV,
  /** Lines of the form {@code label index:value ...}. */
  LIBSVM,
  /** NumPy's {@code .npy}: the features alone, with the labels in a second such file. */
  NPY,
  /** Apache Parquet, which needs {@code dashpot-formats} on the class path. */
  PARQUET,
  /** Weka's ARFF. */
  ARFF;

  /** The name on the command line, such as {@code libsvm}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
