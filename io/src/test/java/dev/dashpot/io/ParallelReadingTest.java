package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.cells;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.rows;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.io.synthetic.DataWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParallelReadingTest {
  private static final String LONG_TABLE = "x,y\n" + "1,2\n".repeat(5_000);

  /** Stretches of rows differ in density, so that blocks guess their layout wrongly both ways. */
  @Test
  void anyMatrixSurvivesAnyCutIntoChunksAndBlocks() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 120; trial++) {
      boolean floats = random.nextBoolean();
      double[][] rows = new double[random.nextInt(2, 40)][random.nextInt(1, 120)];
      double density = 0;
      for (int row = 0; row < rows.length; row++) {
        density = row % 10 == 0 ? Math.pow(random.nextDouble(), 3) : density;
        for (int column = 0; column < rows[row].length; column++) {
          double value = random.nextDouble() < density ? random.nextGaussian() : 0;
          rows[row][column] = floats ? (float) value : value;
        }
      }
      double[] labels = random.doubles(rows.length).toArray();
      List<Boolean> layouts = new ArrayList<>();
      for (Format format : List.of(Format.CSV, Format.LIBSVM)) {
        Dataset data =
            inPieces(READER, random.nextInt(1, 3_000), random.nextInt(1, 900))
                .withFloats(floats)
                .withThreads(random.nextInt(1, 9))
                .read(source(saved(rows, labels, format)));
        assertArrayEquals(rows, cells(data.features()), format + " trial " + trial);
        assertArrayEquals(labels, data.labels());
        layouts.add(data.features().isSparse());
      }
      assertThat(layouts.get(0)).isEqualTo(layouts.get(1));
    }
  }

  private static byte[] saved(double[][] rows, double[] labels, Format format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    DataWriter writer = new DataWriter(file, format, rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      SparseRows cells = new SparseRows();
      for (int column = 0; column < rows[row].length; column++) {
        if (rows[row][column] != 0) {
          cells.add(column, rows[row][column]);
        }
      }
      writer.row(cells, labels[row]);
    }
    writer.flush();
    return file.toByteArray();
  }

  @Test
  void theFirstFaultIsReportedOnAnyNumberOfThreads() {
    String text = LONG_TABLE + "first,2\n" + "1,2\nlater,2\n".repeat(500);
    for (int threads : new int[] {1, 2, 3, 8}) {
      assertThat(refusal(inPieces(READER, 64, 100).withThreads(threads), text))
          .contains("line 5002", "first");
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().startsWith("dashpot-reader"));
  }

  @Test
  void progressComesOnTheCallingThreadAndEndsAtTheSize(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data"), LONG_TABLE.replace("1,2", "1,2" + " ".repeat(99)));
    Thread caller = Thread.currentThread();
    List<Long> seen = new ArrayList<>();
    long size = Files.size(file);
    inPieces(READER, 4_096, 100)
        .withThreads(3)
        .withProgress(
            (read, total) -> {
              assertThat(Thread.currentThread()).isSameAs(caller);
              assertThat(total).isEqualTo(size);
              seen.add(read);
            })
        .read(Source.of(file));
    assertThat(seen).isSorted().hasSizeGreaterThan(1).endsWith(size);
  }

  @Test
  void anInterruptStopsTheReading() {
    DataReader reader =
        inPieces(READER, 64, 100).withProgress((read, total) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> reader.read(source(LONG_TABLE)))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void limitsAreRefusedWithAdvice() {
    byte[] oneLine = new byte[Limits.LINE_BYTES + 100];
    Arrays.fill(oneLine, (byte) '1');
    assertThat(refusal(READER, source(oneLine))).contains("line 1", "limit of 64 MB");
    assertThat(refusal(",".repeat(Limits.COLUMNS) + "1\n")).contains("limit of 1000000", "LIBSVM");
  }

  @Test
  void aFileThatCannotBeRead(@TempDir Path folder) {
    assertThat(refusal(READER, Source.of(folder.resolve("absent"))))
        .contains("absent", "no such file");
    assertThat(refusal(READER, Source.of(folder))).contains("folder");
  }

  /** Levels keep appearing, so that only some blocks have arrays that the encoding can reuse. */
  @Test
  void oneHotRowsSurviveAnyCutIntoChunksAndBlocks() throws IOException {
    SplittableRandom random = new SplittableRandom(6);
    for (int trial = 0; trial < 60; trial++) {
      int levels = random.nextInt(2, 9);
      int spacing = random.nextInt(1, 30);
      StringBuilder text = new StringBuilder("x,none,c,y\n");
      List<double[]> expected = new ArrayList<>();
      for (int row = 0; row < 400; row++) {
        boolean isNew = row % spacing == 0 && row / spacing < levels;
        int level = isNew ? row / spacing : random.nextInt(Math.min(levels, row / spacing + 1));
        boolean complete = isNew || random.nextInt(9) > 0;
        text.append(complete ? row : "NA").append(",,g").append(level).append(",1\n");
        if (complete) {
          double[] cells = new double[levels];
          cells[level] = 1;
          cells[0] = row;
          expected.add(cells);
        }
      }
      Dataset data =
          inPieces(READER, random.nextInt(1, 500), random.nextInt(1, 300))
              .withFloats(trial % 4 == 0)
              .withThreads(random.nextInt(1, 4))
              .read(source(text.toString()));
      assertArrayEquals(expected.toArray(), cells(data.features()), "trial " + trial);
    }
  }

  @Test
  void oneHotEncodingTakesNoSecondMatrixOfMemory() throws IOException {
    int rows = 40_000;
    Source table =
        source("c" + ",x".repeat(31) + "\n" + rows(rows, i -> "g" + i % 3 + ",1".repeat(31)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    DataReader reader = inPieces(READER, 1 << 14, 1 << 16).withThreads(1);
    reader.read(source("c,y\na,1\nb,2\n"));
    long before = threads.getCurrentThreadAllocatedBytes();
    long matrix = Double.BYTES * reader.read(table).features().storedCells();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2 * matrix);
  }
}
