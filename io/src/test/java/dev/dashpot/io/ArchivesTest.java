package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.gzip;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
  private static final byte[] TABLE = "x,y\n1,2\n3,5\n".getBytes(UTF_8);

  private static byte[] zip(byte[] content, String... names) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.endsWith("/") ? new byte[0] : content);
      }
    }
    return packed.toByteArray();
  }

  @Test
  void aZipOfOneFileIsThatFile() throws IOException {
    byte[] fromMac = zip(gzip(TABLE), "data/", "data/a.csv.gz", "__MACOSX/data/._a.csv.gz");
    assertThat(show(READER.read(source(fromMac)))).isEqualTo("1 | 2; 3 | 5");
  }

  @Test
  void otherZipsAreNamed(@TempDir Path folder) throws IOException {
    byte[] two = zip(TABLE, "a.csv", "b.csv");
    assertThat(refusal(READER, source(two))).contains("a.csv, b.csv");
    assertThat(refusal(READER, Source.of(Files.write(folder.resolve("z"), two))))
        .contains("a.csv, b.csv");
    assertThat(refusal(READER, source(zip(TABLE, "[Content_Types].xml", "xl/workbook.xml"))))
        .contains("workbook", "Save the sheet as CSV");
    assertThat(refusal(READER, source(zip(TABLE, "x.npy")))).contains(".npz");
    assertThat(refusal(READER, source(gzip(gzip(gzip(TABLE)))))).contains("over and over");
  }

  @Test
  void aFormatThatNeedsTheOtherModuleNamesIt() {
    assertThat(refusal("BZh91AY&SY and so on")).contains("bzip2", "dashpot-formats");
    assertThat(refusal("PAR1\25\0 and so on")).contains("Parquet", "dashpot-formats");
  }

  @Test
  void gzipThatExpandsWithoutRowsIsRefused() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip(TABLE));
    byte[] comments = gzip(("# " + "c".repeat(997) + "\n").repeat(1_000).getBytes(UTF_8));
    for (int i = 0; i < 100; i++) {
      members.write(comments);
    }
    assertThat(refusal(READER, source(members.toByteArray())))
        .contains("expands", "without a usable row");
  }
}
