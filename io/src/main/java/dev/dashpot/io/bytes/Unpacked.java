package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Progress;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes of an origin without their compression. A failure to read is worded for the user. */
public final class Unpacked extends BlockStream {
  private static final int PEEK_BYTES = 512;

  /** As in a zip of a gzip. An archive can hold itself, so there must be an end. */
  private static final int MOST_LAYERS = 2;

  private final Origin origin;
  private final Meter packed;
  private final long size;
  private final List<Expansion> layers = new ArrayList<>();
  private PushbackInputStream in;
  private String start = "";

  private Unpacked(Origin origin) throws IOException {
    Path file = origin.regularFile();
    this.origin = origin;
    this.size = file == null ? -1 : Files.size(file);
    this.packed = new Meter(origin.opener().open());
    this.in = new PushbackInputStream(packed, PEEK_BYTES);
  }

  public static Unpacked open(Origin origin) throws IOException {
    Unpacked bytes;
    try {
      bytes = new Unpacked(origin);
    } catch (IOException e) {
      throw reword(origin.name(), e);
    }
    try {
      bytes.unwrap();
      return bytes;
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  private void unwrap() throws IOException {
    for (Compression next; (next = Compression.of(peek())) != null; ) {
      if (layers.size() == MOST_LAYERS) {
        throw new DataException(name() + ": this is compressed over and over. Unpack it");
      }
      Expansion layer = new Expansion(name(), next, packed);
      layer.open(in, layers.isEmpty() ? origin.regularFile() : null);
      layers.add(layer);
      in = new PushbackInputStream(layer, PEEK_BYTES);
    }
  }

  private String peek() throws IOException {
    byte[] bytes = readNBytes(PEEK_BYTES);
    in.unread(bytes);
    start = new String(bytes, StandardCharsets.ISO_8859_1);
    return start;
  }

  public String name() {
    return origin.name();
  }

  /** The first bytes, one to a character. */
  public String start() {
    return start;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      return in.read(target, offset, length);
    } catch (IOException e) {
      throw reword(name(), e);
    }
  }

  /** The bytes for reading in any order: the file itself, or else a temporary copy. */
  public FileChannel toChannel() throws IOException {
    Path file = origin.regularFile();
    if (file != null && layers.isEmpty()) {
      return FileChannel.open(file);
    }
    FileChannel copy = Spool.temporaryFile(name());
    try {
      transferTo(Channels.newOutputStream(copy));
      return copy;
    } catch (IOException e) {
      copy.close();
      throw DataException.cannot("make a temporary copy of", name(), e);
    }
  }

  /** Says that the bytes so far gave a row. */
  public void noteHeadway() {
    for (Expansion layer : layers) {
      layer.noteHeadway();
    }
  }

  public void report(@Nullable Progress progress) {
    if (progress != null) {
      progress.update(packed.count(), size);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static IOException reword(String name, IOException e) {
    return Thread.currentThread().isInterrupted()
        ? new InterruptedIOException("reading " + name + " was interrupted")
        : DataException.cannot("read", name, e);
  }
}
