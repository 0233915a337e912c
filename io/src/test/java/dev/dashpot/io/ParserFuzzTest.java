package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.text.NumberScanner;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.matrix.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Any bytes give a sound result or a clear error. A normal build replays the inputs under
 * ParserFuzzTestInputs; docs/files.md says how to search for more.
 */
class ParserFuzzTest {
  private static final int MOST_CELLS = 20_000;

  @FuzzTest(maxDuration = "10m")
  void delimited(byte[] bytes) throws IOException {
    // The length chooses the flags, so that an input stays a file that anyone can open.
    DataReader reader =
        switch (bytes.length % 6) {
          case 0 -> READER.withMissing(Missing.IMPUTE);
          case 1 -> READER.withLabel("1").withFloats(true).withDecimalMark(",");
          case 2 -> READER.withWeights("1").withOffset("2").withCategorical(List.of("3"));
          case 3 -> READER.withHeader(bytes.length % 4 == 1).withSkippedLines(bytes.length % 5 / 3);
          default -> READER;
        };
    readWholeAndInPieces(reader.withFormat(Format.CSV), bytes);
  }

  @FuzzTest(maxDuration = "10m")
  void libsvm(byte[] bytes) throws IOException {
    readWholeAndInPieces(READER.withFormat(Format.LIBSVM).withFloats(bytes.length % 2 == 0), bytes);
  }

  @FuzzTest(maxDuration = "10m")
  void predictionInput(byte[] bytes) throws IOException {
    List<String> trainings =
        List.of(
            "x,c,y\n1,a,no\n2,b,yes\n", "1,2\n3,4\n5,7\n", "x,y\n1,2\n3,4\n", "1 1:1 3:1\n0 2:1\n");
    stream(Fixtures.modelFor(Fixtures.read(trainings.get(bytes.length % trainings.size()))), bytes);
  }

  @FuzzTest(maxDuration = "10m")
  void modelFile(byte[] bytes) throws IOException {
    SavedModel model;
    try {
      model = ModelFile.load(source(bytes));
    } catch (DataException e) {
      assertClear(e);
      return;
    }
    assertArrayEquals(saved(model), saved(ModelFile.load(source(saved(model)))));
    stream(model, "1,2,3,4,5\n".getBytes(ISO_8859_1));
    stream(model, "1 0:1 1:1\n".getBytes(ISO_8859_1));
  }

  @FuzzTest(maxDuration = "10m")
  void number(byte[] bytes) {
    NumberScanner scanner = new NumberScanner();
    int end = scanner.scan(Arrays.copyOf(bytes, bytes.length + 9), 0);
    String text = new String(bytes, ISO_8859_1);
    if (end >= 0) {
      assertEquals(Double.parseDouble(text.substring(0, end)), scanner.value);
    }
    Numeral numeral = Numeral.parse(text, '\0');
    if (end == bytes.length) {
      assertEquals(scanner.value, numeral.value());
    }
  }

  private static void readWholeAndInPieces(DataReader reader, byte[] bytes) throws IOException {
    Optional<Dataset> whole = tryToRead(inPieces(reader, 1 << 13, 1 << 10), bytes);
    Optional<Dataset> pieces = tryToRead(inPieces(reader, 7, 5), bytes);
    assertEquals(whole.map(Dataset::summary), pieces.map(Dataset::summary));
    if (whole.isEmpty()) {
      return;
    }
    Matrix features = whole.get().features();
    assertEquals(features.rows(), whole.get().labels().length);
    if ((long) features.rows() * features.columns() <= MOST_CELLS) {
      String shown = Fixtures.show(whole.get());
      assertEquals(shown, Fixtures.show(pieces.orElseThrow()));
      assertFalse(shown.contains("NaN") || shown.contains("Infinity"), shown);
      saveAndLoad(whole.get().schema());
    }
  }

  /** Whatever can be read gives a model that can be loaded. */
  private static void saveAndLoad(Schema schema) throws IOException {
    if (schema.classes().size() != 1) {
      Model model =
          Model.of(
              Loss.LOGISTIC, new double[1][schema.features()], new double[1], new double[] {0, 1});
      SavedModel loaded = ModelFile.load(source(saved(new SavedModel(model, schema, 0, 0))));
      assertEquals(schema.encoding(), loaded.schema().encoding());
    }
  }

  private static Optional<Dataset> tryToRead(DataReader reader, byte[] bytes) throws IOException {
    try {
      return Optional.of(reader.withThreads(1).read(source(bytes)));
    } catch (DataException e) {
      assertClear(e);
      return Optional.empty();
    }
  }

  private static void stream(SavedModel model, byte[] bytes) throws IOException {
    try (Batches batches = inPieces(READER, 16, 5).stream(source(bytes), model)) {
      for (Optional<Batch> batch = batches.next(); batch.isPresent(); batch = batches.next()) {
        for (double[] row : Fixtures.cells(batch.get().features())) {
          assertEquals(model.model().columns(), row.length);
          assertTrue(Arrays.stream(row).allMatch(Double::isFinite));
        }
        batch
            .get()
            .labelled()
            .ifPresent(part -> assertTrue(Arrays.stream(part.labels()).allMatch(Double::isFinite)));
      }
      assertFalse(batches.summary().contains("\n") || batches.warnings().toString().contains("\n"));
    } catch (DataException e) {
      assertClear(e);
    }
  }

  private static byte[] saved(SavedModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toByteArray();
  }

  private static void assertClear(DataException e) {
    String message = e.getMessage();
    assertTrue(message.startsWith("data"), message);
    assertTrue(message.chars().noneMatch(Character::isISOControl), message);
    assertFalse(e.getCause() instanceof OutOfMemoryError, message);
  }
}
