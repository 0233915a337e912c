package dev.dashpot.io.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The wrappings that are undone, by their first bytes. */
public enum Compression {
  GZIP("\37\u008b.*"),
  ZIP("PK(\3\4|\5\6).*"),
  BZIP2("BZh[1-9](1AY&SY|\27rE8P).*"),
  XZ("\u00fd7zXZ\0.*"),
  /** pzstd opens with a frame to skip. */
  ZSTD("(\\(\u00b5/\u00fd|P\\*M\30).*");

  /** Undoes those that the JDK cannot. The module of further formats provides it. */
  public interface Library {
    InputStream unpack(Compression compression, InputStream packed) throws IOException;
  }

  private final String opening;

  Compression(String opening) {
    this.opening = opening;
  }

  static @Nullable Compression of(String start) {
    for (Compression compression : values()) {
      if (Pattern.compile(compression.opening, Pattern.DOTALL).matcher(start).matches()) {
        return compression;
      }
    }
    return null;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
