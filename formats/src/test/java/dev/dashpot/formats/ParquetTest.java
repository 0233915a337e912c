package dev.dashpot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dashpot.io.Batch;
import dev.dashpot.io.Batches;
import dev.dashpot.io.DataException;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Missing;
import dev.dashpot.io.SavedModel;
import dev.dashpot.io.Source;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.matrix.Matrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** make_fixtures.py, beside the files, has pyarrow and DuckDB write one table in many ways. */
class ParquetTest {
  private static final DataReader READER = DataReader.create().withMissing(Missing.LEVEL);

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = ParquetTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private static Source source(byte[] bytes) {
    return Source.of(new ByteArrayInputStream(bytes), "data");
  }

  private static List<Double> cells(Matrix x, double[] labels) {
    List<Double> cells = new ArrayList<>();
    for (int row = 0; row < x.rows(); row++) {
      for (int column = 0; column < x.columns(); column++) {
        cells.add(x.get(row, column));
      }
      cells.add(labels[row]);
    }
    return cells;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pyarrow-snappy",
        "pyarrow-gzip-plain",
        "pyarrow-zstd-delta",
        "pyarrow-lz4-int96",
        "duckdb-zstd"
      })
  void aTableHasTheBitsThatItHasAsCsv(String name) throws IOException {
    Dataset csv = READER.withDates(List.of("day,moment,clock")).read(source(bytes("table.csv")));
    Dataset parquet = READER.read(source(bytes(name + ".parquet")));
    assertThat(parquet.schema().featureNames()).isEqualTo(csv.schema().featureNames()).hasSize(16);
    assertThat(cells(parquet.features(), parquet.labels()))
        .isEqualTo(cells(csv.features(), csv.labels()));

    Model model =
        Model.of(
            Loss.SQUARED, new double[1][csv.features().columns()], new double[1], new double[0]);
    try (Batches batches =
        READER.withKept(List.of("serial")).stream(
            source(bytes(name + ".parquet")), new SavedModel(model, csv.schema(), 0, 0))) {
      Batch batch = batches.next().orElseThrow();
      assertThat(cells(batch.features(), batch.labels()))
          .isEqualTo(cells(csv.features(), csv.labels()));
      assertThat(batch.kept(1)).containsExactly("18446744073709551614");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void manySlabsAndRowGroupsComeInOrder(int threads, @TempDir Path folder) throws IOException {
    Dataset data =
        READER
            .withThreads(threads)
            .read(Source.of(Files.write(folder.resolve("long"), bytes("long.parquet"))));
    assertThat(data.labels()).isEqualTo(IntStream.range(0, 100_000).asDoubleStream().toArray());
    assertThat(IntStream.range(0, 100_000))
        .allMatch(row -> data.features().get(row, 0) == Math.floor(row / 777.0));
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().startsWith("dashpot-reader"))
        .allMatch(thread -> thread.getState() != Thread.State.WAITING);
  }

  @Test
  void structsAreFlattenedAndListsNeedADecision() throws IOException {
    assertThatThrownBy(() -> READER.read(source(bytes("nested.parquet"))))
        .hasMessageContaining("--drop list");
    Dataset data = READER.withAuto(true).read(source(bytes("nested.parquet")));
    assertThat(data.schema().featureNames()).containsExactly("point.a", "point.a=(missing)");
    assertThat(cells(data.features(), data.labels()))
        .containsExactly(1.0, 0.0, 5.0, 2.0, 1.0, 6.0, 3.0, 0.0, 8.0);
  }

  @Test
  void damageIsNeverACrash() throws IOException {
    byte[] whole = bytes("pyarrow-snappy.parquet");
    assertThatThrownBy(() -> READER.read(source(Arrays.copyOf(whole, whole.length - 1))))
        .hasMessageContaining("cut short");
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      refused +=
          catchThrowableOfType(DataException.class, () -> READER.read(source(damaged))) == null
              ? 0
              : 1;
    }
    assertThat(refused).as("the pages have checksums").isGreaterThan(50);
  }
}
