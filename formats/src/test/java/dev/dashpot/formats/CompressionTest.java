package dev.dashpot.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dev.dashpot.io.DataException;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
  /** Each part is a stream of its own, as parallel compressors write them. */
  private static byte[] pack(String codec, String... parts) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream out =
          switch (codec) {
            case "bzip2" -> new BZip2CompressorOutputStream(packed);
            case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
            default -> new ZstdOutputStream(packed);
          }) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  private static Dataset read(byte[] bytes) throws IOException {
    return DataReader.create().read(Source.of(new ByteArrayInputStream(bytes), "data"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "zstd"})
  void everyStreamIsReadAndNoneMayBeCutShort(String codec) throws IOException {
    byte[] packed = pack(codec, "x,y\n1,2\n", "3,5\n");
    assertThat(read(packed).labels()).containsExactly(2, 5);
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 5)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll(codec, "cut short");
  }

  @Test
  void dataThatExpandsAsNoTableDoesIsRefused() throws IOException {
    byte[] packed =
        pack(
            "zstd",
            Collections.nCopies(40, ("a".repeat(997) + ",1\n").repeat(1_000))
                .toArray(String[]::new));
    assertThatThrownBy(() -> read(packed)).hasMessageContaining("expands more than the limit");
  }
}
