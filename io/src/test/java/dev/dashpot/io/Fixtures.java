package dev.dashpot.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.dashpot.io.common.Texts;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.matrix.Matrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

final class Fixtures {
  static final DataReader READER = DataReader.create();

  private Fixtures() {}

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  static Source source(byte[] bytes) {
    return Source.of(new ByteArrayInputStream(bytes), "data");
  }

  static Source source(String text) {
    return source(text.getBytes(UTF_8));
  }

  static Dataset read(String text) throws IOException {
    return READER.read(source(text));
  }

  /** A reader that meets a chunk's and a block's end every few rows. */
  static DataReader inPieces(DataReader reader, int chunkBytes, int blockCells) {
    return reader.with(
        options -> {
          options.chunkBytes = chunkBytes;
          options.blockCells = blockCells;
        });
  }

  static String refusal(String text) {
    return refusal(READER, source(text));
  }

  static String refusal(DataReader reader, String text) {
    return refusal(reader, source(text));
  }

  static String refusal(DataReader reader, Source source) {
    DataException refusal = catchThrowableOfType(DataException.class, () -> reader.read(source));
    assertNotNull(refusal, "the data was accepted");
    return refusal.getMessage();
  }

  static double[][] cells(Matrix matrix) {
    double[][] cells = new double[matrix.rows()][matrix.columns()];
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        cells[row][column] = matrix.get(row, column);
      }
    }
    return cells;
  }

  /** Each row's features and then its label, as in "1 2 | 0; 3 4 | 1". */
  static String show(Dataset data) {
    return show(data.features(), data.labels());
  }

  static String show(Matrix features, double[] labels) {
    StringBuilder text = new StringBuilder();
    double[][] cells = cells(features);
    for (int row = 0; row < cells.length; row++) {
      text.append(row == 0 ? "" : "; ");
      for (double cell : cells[row]) {
        text.append(Texts.number(cell + 0.0)).append(' ');
      }
      text.append("| ").append(Texts.number(labels[row]));
    }
    return text.toString();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A model with arbitrary coefficients that suits the data. */
  static SavedModel modelFor(Dataset data) {
    Loss loss = data.suggestedLoss();
    double[] classes =
        loss == Loss.SQUARED
            ? new double[0]
            : Arrays.stream(data.labels()).map(y -> y + 0.0).distinct().sorted().toArray();
    SplittableRandom random = new SplittableRandom(1);
    double[][] coefficients = new double[loss == Loss.MULTINOMIAL ? classes.length : 1][];
    Arrays.setAll(coefficients, i -> random.doubles(data.features().columns(), -1, 1).toArray());
    double[] intercepts = random.doubles(coefficients.length).toArray();
    return new SavedModel(Model.of(loss, coefficients, intercepts, classes), data.schema(), 0, 0.1);
  }
}
