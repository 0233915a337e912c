package dev.dashpot.nd4j.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Fit;
import dev.dashpot.nd4j.Nd4jModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class Nd4jExampleTest {
  @Test
  void probabilitiesAreEachGroupsShareOfPositives() {
    INDArray x = Nd4j.createFromArray(new double[][] {{0}, {0}, {0}, {0}, {1}, {1}, {1}, {1}});
    INDArray y = Nd4j.createFromArray(0, 0, 0, 1, 0, 1, 1, 1);
    INDArray unseen = Nd4j.createFromArray(new double[][] {{0}, {1}});
    assertThat(Nd4jExample.classify(x, y, unseen).toDoubleVector())
        .containsExactly(new double[] {0.25, 0.75}, within(1e-3));
  }

  @Test
  void poissonRatesAreEachGroupsMeanCount() {
    INDArray x = Nd4j.createFromArray(new float[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}});
    INDArray counts = Nd4j.createFromArray(new float[][] {{1}, {3}, {6}, {8}});
    assertThat(Nd4jExample.poisson(x, counts).toDoubleVector())
        .containsExactly(new double[] {Math.log(2), Math.log(7)}, within(1e-8));
  }

  @Test
  void floatsAreBorrowedAndMultiplied() {
    INDArray x = Nd4j.createFromArray(new float[][] {{0}, {1}, {2}});
    Fit fit = Nd4jExample.borrowing(x, Nd4j.createFromArray(1f, 3f, 5f));
    assertThat(Nd4jExample.margins(Nd4jModel.of(fit.model()), x).toDoubleVector())
        .containsExactly(new double[] {1, 3, 5}, within(1e-12));
  }

  @Test
  void thePageShowsThisCode() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/dashpot/nd4j/example/Nd4jExample.java"));
    List<String> snippets =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/nd4j.md")))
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
