/** Readers for delimited text, ARFF, LIBSVM and NumPy, the model file, and synthetic data. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The module of further formats is built after this one.
module dev.dashpot.io {
  requires transitive dev.dashpot.core;
  requires static org.jspecify;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;

  exports dev.dashpot.io;
  exports dev.dashpot.io.bytes to
      dev.dashpot.formats;
  exports dev.dashpot.io.cells to
      dev.dashpot.formats;
  exports dev.dashpot.io.common to
      dev.dashpot.formats;
  exports dev.dashpot.io.table to
      dev.dashpot.formats;

  uses dev.dashpot.io.bytes.Compression.Library;
  uses dev.dashpot.io.table.Table.Library;
}
