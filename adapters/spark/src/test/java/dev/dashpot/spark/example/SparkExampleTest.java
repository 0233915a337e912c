package dev.dashpot.spark.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.spark.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Cluster.EVERY_VERSION)
class SparkExampleTest {
  /** One row in 4 is positive where x is 0, and 3 in 4 where it is 1. */
  private static Dataset<Row> data() {
    Dataset<Row> raw =
        Cluster.threads()
            .range(0, 400, 1, 1)
            .selectExpr("id % 2 AS x", "if(id % 8 < 2, 1 - id % 2, id % 2) AS label");
    return new VectorAssembler()
        .setInputCols(new String[] {"x"})
        .setOutputCol("features")
        .transform(raw);
  }

  @Test
  void tuningPrefersThePenaltyThatKeepsTheFeature() {
    assertThat(((LogisticRegressionModel) SparkExample.tune(data()).bestModel()).getRegParam())
        .isEqualTo(0.01);
  }

  @Test
  void theModelGivesEachGroupsShareOfPositives() {
    assertThat(SparkExample.fitOrFail(data()).predictProbability(Vectors.dense(1)).apply(1))
        .isCloseTo(0.75, within(1e-3));
  }

  @Test
  void thePageShowsThisCode() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/dashpot/spark/example/SparkExample.java"));
    List<String> snippets =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/spark.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(snippets)
        .isNotEmpty()
        .allSatisfy(
            snippet ->
                assertThat(source.replaceAll("\\s", "")).contains(snippet.replaceAll("\\s", "")));
  }
}
