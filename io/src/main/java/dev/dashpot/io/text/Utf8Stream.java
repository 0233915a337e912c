package dev.dashpot.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Text in any encoding, as UTF-8 without a byte-order mark. Bad bytes are an error. */
final class Utf8Stream extends InputStream {
  private final Reader reader;
  private final Charset charset;
  private final char[] chars = new char[1 << 14];
  private byte[] encoded = new byte[0];
  private int position;
  private boolean started;

  Utf8Stream(InputStream in, Charset charset) {
    this.reader = new InputStreamReader(in, charset.newDecoder());
    this.charset = charset;
  }

  @Override
  public int read() throws IOException {
    return fill() ? encoded[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, encoded.length - position);
    System.arraycopy(encoded, position, target, offset, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (position == encoded.length) {
      int count = decode();
      if (count < 0) {
        return false;
      }
      int first = !started && chars[0] == '\ufeff' ? 1 : 0;
      started = true;
      encoded = new String(chars, first, count - first).getBytes(UTF_8);
      position = 0;
    }
    return true;
  }

  private int decode() throws IOException {
    try {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, reader.read(chars, count, 1));
      }
      return count;
    } catch (CharacterCodingException e) {
      throw new WrongEncoding(charset, e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** The bytes are not text in the encoding that was declared or detected. */
  static final class WrongEncoding extends IOException {
    private static final long serialVersionUID = 1L;

    WrongEncoding(Charset charset, Throwable cause) {
      super("the text is not valid " + charset.name(), cause);
    }
  }
}
