package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.modelFor;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** numpy.save wrote the files in npy/, of [[1, 2], [3, 40], [100, 6]] and the labels [0, 1, 1]. */
class NpyTest {
  private static final String ROWS = "1 2 | 0; 3 40 | 1; 100 6 | 1";

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    try (InputStream in = NpyTest.class.getResourceAsStream("npy/" + name + ".npy")) {
      return Files.write(folder.resolve(name + ".npy"), in.readAllBytes());
    }
  }

  private DataReader labelled() throws IOException {
    return READER.withLabelFile(copy("labels"));
  }

  @ParameterizedTest
  @CsvSource({
    "f8-little-c,true",
    "f8-little-fortran,true",
    "f8-big-c,true",
    "f8-big-fortran,true",
    "f4-little-c,true",
    "f4-big-fortran,true",
    "f8-version-3,true",
    "f2-little-c,false",
    "i8-big-fortran,false",
    "u1-little-c,false"
  })
  void whatNumPyWroteIsReadToFitAndToPredict(String name, boolean mapped) throws IOException {
    DataReader reader = labelled();
    Source file = Source.of(copy(name));
    Dataset data = reader.read(file);
    assertThat(show(data)).isEqualTo(ROWS);
    assertThat(data.isMapped()).isEqualTo(mapped);
    try (Batches batches = reader.stream(file, modelFor(data))) {
      Batch batch = batches.next().orElseThrow();
      assertThat(show(batch.features(), batch.labels())).isEqualTo(ROWS);
    }
  }

  @ParameterizedTest
  @CsvSource({"complex,complex128", "text,str", "structured,a structured array", "cube,shape"})
  void otherArraysAreRefusedByName(String name, String cause) throws IOException {
    assertThat(refusal(labelled(), Source.of(copy(name)))).contains(name + ".npy", cause);
  }

  @Test
  void labelsMustBeThereAndMatch() throws IOException {
    Path file = copy("f8-little-c");
    assertThat(refusal(READER, Source.of(file))).contains("--label-file");
    assertThat(refusal(READER.withLabelFile(file), Source.of(file)))
        .contains("one for each of the 3 rows");
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    DataReader reader = labelled().withFormat(Format.NPY);
    byte[] whole = Files.readAllBytes(copy("f8-little-c"));
    for (int length = "?NUMPY".length(); length < whole.length; length++) {
      assertThat(
              refusal(
                  reader,
                  Source.of(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length)))))
          .contains("cut short");
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC}) // Windows lets no one shorten a mapped file.
  void aFileThatIsCutAfterItWasMappedIsFoundOut() throws IOException {
    Path file = copy("f8-little-c");
    Dataset data = labelled().read(Source.of(file));
    data.checkWhole();
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(channel.size() - 1);
    }
    assertThatThrownBy(data::checkWhole).hasMessageContaining("cut short");
  }
}
