package dev.dashpot.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The Spark that tests run on. A JVM can have one at a time, so classes are ordered by kind. */
public final class Cluster {
  /** Tags the tests of what differs between versions of Spark. CI runs them on the oldest too. */
  public static final String EVERY_VERSION = "every-version";

  /** The order of the classes that use {@link #processes}. */
  static final int WITH_PROCESSES = 1;

  public static final String VECTORS = "--add-modules=jdk.incubator.vector";

  private static SparkSession current;
  private static String sharedMaster;

  private Cluster() {}

  /** Returns two executor processes on the loopback interface. Spark stops them with the JVM. */
  public static SparkSession processes() {
    return shared(settings(1024));
  }

  /** Returns two threads of this JVM, whose jobs take a fraction of the time. */
  public static SparkSession threads() {
    return shared(settings(1024).setMaster("local[2]"));
  }

  private static synchronized SparkSession shared(SparkConf settings) {
    if (!settings.get("spark.master").equals(sharedMaster)) {
      start(settings);
      sharedMaster = settings.get("spark.master");
    }
    return current;
  }

  /** Counts jobs by Spark's own numbering. */
  public static int jobsSoFar() {
    return SparkSession.active().sparkContext().dagScheduler().numTotalJobs();
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext());
  }

  /** Replaces the running cluster, if there is one. */
  public static synchronized SparkSession start(SparkConf settings) {
    stop();
    current = SparkSession.builder().config(settings).getOrCreate();
    return current;
  }

  static synchronized void stop() {
    if (current != null) {
      current.stop();
    }
    current = null;
    sharedMaster = null;
  }

  public static SparkConf settings(int megabytes) {
    return new SparkConf()
        .setMaster("local-cluster[2,1," + megabytes + "]")
        .setAppName("dashpot")
        .set("spark.executor.memory", megabytes + "m")
        .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .setExecutorEnv("JAVA_HOME", System.getProperty("java.home"))
        // Spark 3.5 does not add the module by itself.
        .set("spark.executor.extraJavaOptions", VECTORS)
        .set("spark.ui.enabled", "false")
        .set("spark.sql.shuffle.partitions", "2")
        .set("spark.sql.warehouse.dir", home().resolve("warehouse").toString())
        // Start when both executors are there, and take no slow one for dead.
        .set("spark.cores.max", "2")
        .set("spark.scheduler.minRegisteredResourcesRatio", "1")
        .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "10min")
        .set("spark.network.timeout", "10min")
        .set("spark.worker.timeout", "600")
        .set("spark.shuffle.io.maxRetries", "0");
  }

  /** Workers insist on an installation with a folder of jars. It can be empty. */
  static Path home() {
    if (System.getenv("SPARK_HOME") == null
        || !"127.0.0.1".equals(System.getenv("SPARK_LOCAL_IP"))) {
      throw new IllegalStateException(
          "the cluster needs the environment variables in pom.xml: run this through Maven");
    }
    try {
      return Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars")).getParent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
