package dev.dashpot.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Undoes gzip, byte-order marks and wide encodings. UTF-8 and Windows-1252 pass through untouched:
 * digits and delimiters are the same in both, and {@link Texts#decode} tells them apart.
 */
final class Decoding {
  private static final int PEEK_BYTES = 512;
  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  /** First bytes, and what to say of a file that has them. */
  private static final String[][] FOREIGN = {
    {"PK\3\4", "a zip archive, an .npz or a workbook. Unpack it, or save the sheet as CSV"},
    {"\u00d0\u00cf\21\u00e0", "an Excel workbook. Save the sheet as CSV"},
    {"BZh91AY", "compressed by bzip2. Unpack it with bunzip2"},
    {"\u00fd7zXZ", "compressed by xz. Unpack it with unxz"},
    {"(\u00b5/\u00fd", "compressed by zstd. Unpack it with unzstd"},
    {"PAR1\25", "a Parquet file. Export it as CSV"},
    {
      "\u0093NUMPY",
      "a NumPy array, which is mapped, so it must be a plain file: not compressed, and no pipe"
    },
    {"%PDF-", "a PDF document, not a table"},
    {"<?xml", "XML. Export it as CSV"},
    {"<!DOCTYPE", "a web page, not a table"},
    {"{\"", "JSON. Export it as CSV"},
    {"[{", "JSON. Export it as CSV"},
    {"{\n", "JSON. Export it as CSV"},
    {"[\n", "JSON. Export it as CSV"},
    {"{\r", "JSON. Export it as CSV"},
    {"[\r", "JSON. Export it as CSV"},
    {"%%MatrixMarket", "a Matrix Market file, which has no labels. Export the data as LIBSVM"},
  };

  private Decoding() {}

  static InputStream toText(InputStream raw, String name, @Nullable Charset declared)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, PEEK_BYTES);
    String start = peek(in);
    if (start.startsWith("\37\u008b")) {
      in = new PushbackInputStream(new GZIPInputStream(in, 1 << 16), PEEK_BYTES);
      start = peek(in);
    }
    for (String[] foreign : FOREIGN) {
      if (start.startsWith(foreign[0])) {
        throw new DataException(name + ": this is " + foreign[1]);
      }
    }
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

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(PEEK_BYTES);
    in.unread(start);
    return new String(start, ISO_8859_1);
  }
}
