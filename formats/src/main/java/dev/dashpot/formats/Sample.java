package dev.dashpot.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * Prints a small Parquet file. The launcher fits it once, to learn which classes to keep in its
 * archive, from which they load in a fraction of the time.
 */
public final class Sample {
  private Sample() {}

  public static void main(String[] arguments) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Sample.class.getResourceAsStream("sample.parquet"))) {
      in.transferTo(System.out);
      System.out.flush();
    }
  }
}
