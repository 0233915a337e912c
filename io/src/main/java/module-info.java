/** Readers for delimited text and LIBSVM, the model file, and synthetic data. */
@org.jspecify.annotations.NullMarked
module dev.dashpot.io {
  requires transitive dev.dashpot.core;
  requires static org.jspecify;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;

  exports dev.dashpot.io;
}
