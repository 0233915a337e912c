package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.modelFor;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static String resource(String name) throws IOException {
    try (InputStream in = ModelFileTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String text(SavedModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toString(UTF_8);
  }

  private static double[] margins(SavedModel saved, String rows) throws IOException {
    try (Batches batches = READER.stream(source(rows), saved)) {
      Batch batch = batches.next().orElseThrow();
      return saved.model().margins(batch.features(), batch.offsets());
    }
  }

  /** These files must load for good: never regenerate them. */
  @Test
  void versionOneStillPredicts() throws IOException {
    SavedModel table = ModelFile.load(source(resource("version-1-table.json")));
    assertThat(margins(table, "city;exposure;größe\nOslo;0,5;2\n=1+1;0;\n"))
        .containsExactly(3.75, 4.25);
    assertThat(table.schema().labelText(1)).isEqualTo("yes");
    assertThat(List.of(table.l1(), table.l2())).containsExactly(0.001, 0.25);
    SavedModel indexed = ModelFile.load(source(resource("version-1-libsvm.json")));
    assertThat(margins(indexed, "7 1:2\n")).containsExactly(4.5, -2, -2.5);
    assertThat(indexed.model().classes()).containsExactly(-1, 2.5, 7);

    SavedModel unnamed = ModelFile.load(source(resource("version-1-squared.json")));
    assertThat(margins(unnamed, "9,a7,2,red\n9,a8,4,blue\n")).containsExactly(8, 2);
    assertThat(unnamed.model().loss()).isEqualTo(Loss.SQUARED);

    SavedModel classes = ModelFile.load(source(resource("version-1-multinomial.json")));
    assertThat(margins(classes, "mass\n2\n")).containsExactly(3, -1, -2);
    assertThat(classes.schema().labelText(2)).isEqualTo("Gentoo");

    SavedModel signs = ModelFile.load(source(resource("version-1-logistic.json")));
    assertThat(margins(signs, "+1 1:1 3:2\n-1 3:4\n")).containsExactly(1, -2);
    assertThat(signs.model().classes()).containsExactly(-1, 1);
  }

  @Test
  void whatIsLoadedSavesAsTheSameBytes() throws IOException {
    for (String kind : List.of("table", "libsvm", "squared", "logistic", "multinomial")) {
      String name = "version-1-" + kind + ".json";
      assertThat(text(ModelFile.load(source(resource(name))))).isEqualTo(resource(name));
    }
  }

  @Test
  void everyBitSurvives(@TempDir Path folder) throws IOException {
    double[] coefficients =
        new SplittableRandom(5)
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(5_000)
            .toArray();
    System.arraycopy(
        new double[] {-0.0, Double.MIN_VALUE, Double.MAX_VALUE, 1e22}, 0, coefficients, 0, 4);
    Model model =
        Model.of(Loss.SQUARED, new double[][] {coefficients}, new double[] {0.1}, new double[0]);
    Path file = folder.resolve("model.json");
    ModelFile.save(new SavedModel(model, read("1 5000:1\n").schema(), 0, 1.0 / 3), file);
    SavedModel loaded = ModelFile.load(file);
    assertArrayEquals(coefficients, loaded.model().coefficients());
    assertThat(loaded.l2()).isEqualTo(1.0 / 3);
  }

  @ParameterizedTest
  @CsvSource({"CSV,1,LOGISTIC", "LIBSVM,1,SQUARED", "LIBSVM,0.05,MULTINOMIAL"})
  void streamedPredictionsHaveTheBitsOfThoseInMemory(Format format, double density, Loss loss)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Synthetic.of(loss, 200, 67).withDensity(density).write(file, format);
    Dataset data = read(file.toString(UTF_8));
    SavedModel saved = modelFor(data);
    assertArrayEquals(
        saved.model().margins(data.features()),
        margins(ModelFile.load(source(text(saved))), file.toString(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1|\"version\": 3, \"later\": [{}, 1]|version 3, which is newer",
        "\"version\": 1|\"version\": 1.5|\"version\" should be a whole number",
        "dashpot-model|other|not a Dashpot model",
        "\"logistic\"|\"hinge\"|hinge",
        "\"l1\": 0.001|\"l1\": -1|penalties",
        "\"l1\": 0.001|\"l1\": 1, \"l1\": 2|not valid JSON at line 5",
        "\"offset\"|\"offsex\"|\"offsex\" is unknown",
        "\"l1\"|\"l3\": 0, \"l1\"|\"l3\" is unknown",
        "\"impute\": 3.0|\"imputed\": 3.0|\"imputed\" is unknown",
        "\"impute\": \"Bern\"|\"impute\": \"Rome\"|one of the categories",
        "\"column\": 2|\"column\": 1|a number of its own",
        "\"city\"|\"bought\"|a name and a number of its own",
        "\"intercepts\"|\"intercept\"|\"intercepts\" is missing",
        "[ 1.5, |[ |2 columns",
        "[ 1.5, |[ 1e999, |finite",
        "[ 1.5, |[ \"1.5\", |should be a list of numbers",
        "\"Oslo\" ]|\"Bern\" ]|different texts",
        "[ 0.0, 1.0 ]|[ 0.0, 2.0 ]|no class",
        "\"column\": 2|\"column\": 9|from 1 to 5"
      })
  void damageIsNamed(String before, String after, String cause) throws IOException {
    String model = resource("version-1-table.json");
    assertThat(model).contains(before);
    assertThatThrownBy(() -> ModelFile.load(source(model.replace(before, after))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void squaredLossCannotHaveATextLabel() throws IOException {
    Model squared = modelFor(read("x,y\n1,1\n2,2\n3,3\n")).model();
    Schema classes = read("x,y\n1,no\n2,yes\n").schema();
    assertThatThrownBy(() -> new SavedModel(squared, classes, 0, 0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("text label");
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    String model = resource("version-1-table.json").stripTrailing();
    for (int length = 0; length < model.length(); length++) {
      Source cut = source(model.substring(0, length));
      assertThatThrownBy(() -> ModelFile.load(cut)).isInstanceOf(DataException.class);
    }
    assertThatThrownBy(() -> ModelFile.load(source(model.substring(0, 99))))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> ModelFile.load(source(model + model)))
        .hasMessageContaining("more follows");
    assertThatThrownBy(() -> ModelFile.load(source("[".repeat(100_000))))
        .hasMessageContaining("limit of 32");
  }
}
