package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.logging.log4j.Level;
import org.apache.spark.SparkEnv;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import scala.reflect.ClassTag;

/**
 * A cluster unlike the shared one, which it replaces, and so it comes last. Its executors lack the
 * vector module, get Dashpot as application jars, and use Kryo. Its driver takes only small
 * results.
 */
@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlainExecutorsTest {
  @BeforeAll
  static void start() throws IOException {
    List<String> libraries = new ArrayList<>();
    List<String> application = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path path = Path.of(entry);
      if (entry.endsWith(".jar")) {
        boolean ours = path.getFileName().toString().startsWith("dashpot-");
        (ours ? application : libraries).add(ours ? path.toUri().toString() : entry);
      } else if (!entry.isEmpty() && Files.isDirectory(path)) {
        application.add(jar(path, "application-" + application.size() + ".jar").toUri().toString());
      }
    }
    Cluster.start(
        Cluster.settings(1024)
            .set("spark.executor.extraClassPath", String.join(File.pathSeparator, libraries))
            .setJars(application.toArray(String[]::new))
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.driver.maxResultSize", "2m")
            .setExecutorEnv("JAVA_HOME", javaWithoutVectors().toString()));
  }

  @AfterAll
  static void stop() {
    Cluster.stop();
  }

  private static Path jar(Path classes, String name) {
    Path jar = Cluster.home().resolve(name);
    int status =
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "dev");
    assertThat(status).isZero();
    return jar;
  }

  /** Spark adds the module to every executor's command line, so this Java drops it again. */
  private static Path javaWithoutVectors() throws IOException {
    Path home = Cluster.home().resolve("plain-java");
    Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        for word; do
          shift
          [ "$word" = --add-modules=jdk.incubator.vector ] || set -- "$@" "$word"
        done
        exec '%s/bin/java' "$@"
        """
            .formatted(System.getProperty("java.home")));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    return home;
  }

  @Test
  @Order(1)
  void theAnswerIsRightAndTheDriverWarnsOnce() {
    assertThat(
            Cluster.context()
                .parallelize(List.of(1, 2), 2)
                .map(task -> Platform.kernel())
                .collect())
        .containsOnly("scalar");
    List<String> logged = new ArrayList<>();
    try (Logged ignored = new Logged("dev.dashpot.spark", Level.WARN, logged::add)) {
      for (Table table :
          List.of(
              Table.random(Loss.LOGISTIC, 600, 9),
              Table.random(Loss.MULTINOMIAL, 600, 9).sparseWhere(row -> row % 2 == 0),
              Table.random(Loss.SQUARED, 1000, 450))) {
        Training<?> training =
            Fitted.assertSameAsOneMachine(
                table, table.frame(table.loss() == Loss.SQUARED ? 7 : 2), 0, 1e-3);
        assertThat(training.warnings()).isEqualTo(logged);
      }
    }
    assertThat(logged)
        .singleElement()
        .asString()
        .contains(
            "the vector module is missing",
            "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector");
  }

  @Test
  void aHessianThatTheDriverWouldRefuseIsNotAskedFor() {
    Table table = Table.random(Loss.LOGISTIC, 200, 600);
    Training<?> training = Fitted.assertSameAsOneMachine(table, table.frame(2), 0, 1);
    assertThat(training.bytesFromEachPartition()).isLessThan(600 * 600 * Double.BYTES);
  }

  /** Each Hessian takes 0.6 MB, and six fits ask for one at once. */
  @Test
  void aSearchSplitsRoundsThatTheDriverWouldRefuse() {
    Table table = Table.random(Loss.LOGISTIC, 300, 260);
    DashpotLogisticRegression estimator = new DashpotLogisticRegression();
    estimator.setWeightCol("weight").setStandardization(false);
    DashpotCrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 1);
    search.setEvaluator(new BinaryClassificationEvaluator()).setNumFolds(5);
    Training<?> whole = search.fitAndReport(table.frame(2)).path().get(0);
    assertThat(whole.bytesFromEachPartition()).isGreaterThan(6 * 260 * 260 * Double.BYTES);
    assertThat(whole.objective())
        .isCloseTo(table.problem().withL2(1).fit().result().objective(), withinPercentage(1e-6));
  }

  @Test
  void aBlockSurvivesBeingSpilled() {
    Block block =
        new Block(
            3,
            new double[] {5, 6},
            new int[] {0, 1, 2},
            new int[] {2, 0},
            new double[] {0, 1},
            null,
            new int[0]);
    assertThat(block.matrix().get(0, 2)).isEqualTo(5);
    ClassTag<Block> tag = ClassTag.apply(Block.class);
    for (SerializerInstance serializer :
        List.of(
            SparkEnv.get().serializer().newInstance(),
            SparkEnv.get().closureSerializer().newInstance())) {
      Block back = serializer.deserialize(serializer.serialize(block, tag), tag);
      assertThat(back.matrix().get(1, 0)).isEqualTo(6);
      assertThat(back.labels).containsExactly(0, 1);
    }
  }
}
