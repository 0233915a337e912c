package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the driver's log how a call went. */
final class Warnings {
  private static final Logger LOG = LoggerFactory.getLogger(Warnings.class.getPackageName());

  /** The applications that have been told of a scalar kernel. A grid search makes many fits. */
  private static final Set<SparkContext> WARNED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private Warnings() {}

  /** Logs the warnings of fits, and returns them after any about the executors. */
  static List<String> log(String uid, Dataset<?> data, PackedRows rows, List<String> ofFits) {
    List<String> warnings = new ArrayList<>();
    if (rows.summary.whyScalar != null) {
      String warning =
          "Executors run the scalar kernel, which is right but slower, because "
              + rows.summary.whyScalar
              + ". The vector kernel needs --conf spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector";
      warnings.add(warning);
      if (WARNED.add(data.sparkSession().sparkContext())) {
        LOG.warn(warning);
      }
    }
    ofFits.forEach(warning -> LOG.warn("{}: {}", uid, warning));
    warnings.addAll(ofFits);
    LOG.info("{}: {} rounds within {}", uid, rows.rounds(), rows.headroom);
    return warnings;
  }
}
