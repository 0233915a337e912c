package dev.dashpot.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.dashpot.io.DataException;
import dev.dashpot.io.bytes.Foreign;
import dev.dashpot.io.bytes.Unpacked;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Undoes byte-order marks and wide encodings. UTF-8 and Windows-1252 pass through untouched: digits
 * and delimiters are the same in both, and {@link Texts#decode} tells them apart.
 */
final class Decoding {

  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  private Decoding() {}

  static InputStream toText(Unpacked in, @Nullable Charset declared) throws IOException {
    String name = in.name();
    String start = in.start();
    Foreign.refuse(name, start);
    Charset charset = declared != null ? declared : wideCharset(start);
    if (charset != null) {
      return new Utf8Stream(in, charset);
    }
    if (start.chars().filter(c -> c < '\t' && c != 1).count() * 16 > start.length() + 16) {
      throw new DataException(
          name + ": this is binary data, not text. If it is text, name its --encoding");
    }
    if (start.startsWith(UTF_8_MARK)) {
      in.readNBytes(UTF_8_MARK.length());
    }
    return in;
  }

  private static @Nullable Charset wideCharset(String start) {
    if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    // Without a mark, the zeros of the ASCII characters give UTF-16 away.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i & 1] += start.charAt(i) == 0 ? 1 : 0;
    }
    int many = start.length() / 4 + 1;
    if (start.startsWith("\u00ff\u00fe") || (zeros[1] > many && zeros[0] < zeros[1] / 4)) {
      return UTF_16LE;
    }
    if (start.startsWith("\u00fe\u00ff") || (zeros[0] > many && zeros[1] < zeros[0] / 4)) {
      return UTF_16BE;
    }
    return null;
  }
}
