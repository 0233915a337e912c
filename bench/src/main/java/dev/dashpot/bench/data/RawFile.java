package dev.dashpot.bench.data;

import dev.dashpot.io.DataReader;
import dev.dashpot.io.Source;
import dev.dashpot.linear.Loss;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Hands {@link Data} to another process without parsing it again. After a byte of 0, the file holds
 * the values, the labels, the starts and the indices, each as its length and then its numbers, all
 * big-endian. For mapped rows it holds a 1, and the paths of their two files.
 */
public final class RawFile {
  /** Tells it from a file of text. */
  public static final String NAME = "rows.dashpot-raw";

  private RawFile() {}

  public static void writeMapped(Path features, Path labels, Path file) throws IOException {
    try (var out = new DataOutputStream(Files.newOutputStream(file))) {
      out.writeBoolean(true);
      out.writeUTF(features.toAbsolutePath().toString());
      out.writeUTF(labels.toAbsolutePath().toString());
    }
  }

  public static void write(Data data, Path file) throws IOException {
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeBoolean(false);
      for (double[] array : List.of(data.values(), data.labels())) {
        out.writeInt(array.length);
        for (double number : array) {
          out.writeDouble(number);
        }
      }
      for (int[] array : List.of(data.starts(), data.indices())) {
        out.writeInt(array.length);
        for (int number : array) {
          out.writeInt(number);
        }
      }
    }
  }

  public static Data read(Path file, Loss loss, int columns) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (in.readBoolean()) {
        Source features = Source.of(Path.of(in.readUTF()));
        return Data.of(
            loss, DataReader.create().withLabelFile(Path.of(in.readUTF())).read(features));
      }
      double[] values = doubles(in);
      double[] labels = doubles(in);
      return new Data(loss, columns, values, ints(in), ints(in), labels);
    }
  }

  private static double[] doubles(DataInputStream in) throws IOException {
    double[] array = new double[in.readInt()];
    for (int i = 0; i < array.length; i++) {
      array[i] = in.readDouble();
    }
    return array;
  }

  private static int[] ints(DataInputStream in) throws IOException {
    int[] array = new int[in.readInt()];
    for (int i = 0; i < array.length; i++) {
      array[i] = in.readInt();
    }
    return array;
  }
}
