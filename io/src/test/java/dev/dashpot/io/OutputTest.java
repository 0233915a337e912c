package dev.dashpot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  @Test
  void theOldFileStaysWholeDuringAndAfterAFailedWrite() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    OutputFile.Content failing =
        out -> {
          out.write(new byte[200_000]);
          out.flush();
          assertThat(file).hasContent("old");
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> OutputFile.write(file, failing))
        .isInstanceOf(DataException.class)
        .hasMessage("cannot write " + file + ": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model");
  }

  @Test
  void contentNeedNotFlushOrClose() throws IOException {
    Path file = folder.resolve("model");
    OutputFile.write(file, out -> out.write('n'));
    assertThat(file).hasContent("n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsAreKept() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    OutputFile.write(
        link,
        out -> {
          out.write('n');
          out.close();
        });
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThatThrownBy(() -> OutputFile.check(link, file))
        .hasMessageContaining("is the input file");
  }

  @Test
  void badPathsAreRefusedBeforeTheWork() throws IOException {
    Path input = Files.writeString(folder.resolve("data"), "1");
    assertThatThrownBy(() -> OutputFile.check(folder.resolve("./data"), input))
        .hasMessageContaining("input file");
    assertThatThrownBy(() -> OutputFile.check(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> OutputFile.check(folder.resolve("a/b")))
        .hasMessageContaining("does not exist");
  }
}
