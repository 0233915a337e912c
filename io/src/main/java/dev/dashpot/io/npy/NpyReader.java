package dev.dashpot.io.npy;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.Loaded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Makes a data set of a NumPy matrix and a vector of labels. */
public final class NpyReader {
  private NpyReader() {}

  public static Loaded read(Path path, Options options) throws IOException {
    String flag = options.label != null ? "--label" : options.tableFlag();
    if (flag != null) {
      throw new DataException(
          path
              + ": "
              + flag
              + " is for a table. This is a NumPy array, whose labels come from --label-file");
    }
    try (NpyFile file = NpyFile.open(path)) {
      NpyHeader header = file.header;
      if (header.rows() == 0 || header.columns() == 0) {
        throw new DataException(
            path + ": there are no " + (header.rows() == 0 ? "rows" : "columns"));
      }
      Report report = new Report();
      double[] labels = labels(file, options, report);
      if (labels == null) {
        throw new DataException(
            path + " holds only features. Name the labels' .npy with --label-file");
      }
      report.note(header.type().isMapped() ? "mapped" : "converted on the heap");
      if (options.floats && header.type().bytes() >= Float.BYTES && header.type() != NpyType.F4) {
        report.warn("--float has no effect on a NumPy array. Save it as float32");
      }
      Loaded.Rows rows =
          new Loaded.Rows(
              file.matrix(),
              labels,
              null,
              null,
              header.type().isMapped() ? () -> checkWhole(path, header) : null);
      return new Loaded(
          path.toString(), form(header), rows, Encoding.numbered(header.columns()), false, report);
    }
  }

  /** A file that has been removed, or renamed, stays mapped and whole. */
  private static void checkWhole(Path path, NpyHeader header) throws IOException {
    if (Files.exists(path)) {
      NpyFile.checkWhole(path, header, Files.size(path));
    }
  }

  static String form(NpyHeader header) {
    return "NumPy " + header.type().describe() + (header.fortran() ? ", Fortran order" : "");
  }

  /** Returns the labels that were named, or else those that lie beside the features, or null. */
  static double @Nullable [] labels(NpyFile features, Options options, Report report)
      throws IOException {
    Path path = options.labelFile != null ? options.labelFile : labelFileOf(features.path);
    if (options.labelFile == null && !Files.exists(path)) {
      return null;
    }
    try (NpyFile file = NpyFile.open(path)) {
      NpyHeader header = file.header;
      int rows = features.header.rows();
      if (Math.min(header.rows(), header.columns()) > 1
          || (long) header.rows() * header.columns() != rows) {
        throw new DataException(
            path
                + " has "
                + header.rows()
                + " x "
                + header.columns()
                + " labels, but must have one for each of the "
                + rows
                + " rows of "
                + features.path);
      }
      report.note("labels from " + path);
      return file.vector();
    }
  }

  /** Where the labels lie by default. */
  public static Path labelFileOf(Path features) {
    return features.resolveSibling(
        String.valueOf(features.getFileName()).replaceFirst("(?i)(\\.npy)?$", ".labels.npy"));
  }
}
