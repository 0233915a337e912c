package dev.dashpot.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A round's queries on their way to its tasks. They travel in Java's serial form, whichever
 * serializer Spark is set to, and each task gets a copy of its own.
 */
final class Parcel implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /**
   * A smaller request rides with the tasks' code, which saves each executor a fetch. A larger one
   * is broadcast, because Spark frees that code only when the driver next collects garbage.
   */
  static final int MOST_INLINE_BYTES = 1 << 16;

  private final byte @Nullable [] inline;
  private final @Nullable Broadcast<byte[]> broadcast;

  Parcel(JavaSparkContext spark, byte[] serial) {
    inline = serial.length <= MOST_INLINE_BYTES ? serial : null;
    broadcast = inline == null ? spark.broadcast(serial) : null;
  }

  static byte[] serialise(List<? extends Query> queries) {
    return SerializationUtils.serialize(queries.toArray(new Query[0]));
  }

  List<Query> open() {
    byte[] serial = inline != null ? inline : Objects.requireNonNull(broadcast).value();
    // A stream finds classes through its caller's loader, so a library cannot do this for us.
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(serial))) {
      return List.of((Query[]) in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and this executor need the same version of Dashpot", e);
    }
  }

  @Override
  public void close() {
    if (broadcast != null) {
      Cleanup.uninterruptibly(broadcast::destroy);
    }
  }
}
