package dev.dashpot.io.text;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.bytes.Unpacked;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Options;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** The bytes of a source as ASCII-compatible text, with a look at its first lines. */
public final class TextInput implements Closeable {
  private static final int HEAD_BYTES = 1 << 17;
  private static final int LONG_HEAD_BYTES = 1 << 22;
  private static final int HEAD_LINES = 32;

  /** A header and two rows. */
  private static final int FEWEST_LINES = 3;

  private final Unpacked bytes;
  private final Options options;
  private final InputStream text;
  private Chunk head = new Chunk();

  /** Bytes that were taken from the stream, and are still to be delivered. */
  private byte[] pending = new byte[0];

  private int pendingStart;
  private int pendingEnd;
  private boolean exhausted;
  private long firstLine = 1;

  /** Takes the bytes over, to close them, unless it throws. */
  public TextInput(Unpacked bytes, Options options) throws IOException {
    this.bytes = bytes;
    this.options = options;
    this.text = Decoding.toText(bytes, options.encoding);
    loadHead();
    skipLines(options.skippedLines == null ? 0 : options.skippedLines);
  }

  public String name() {
    return bytes.name();
  }

  /** The first whole lines of what {@link #read} will deliver. Not valid once that is called. */
  public Chunk head() {
    return head;
  }

  /** Whether more text may follow the head. */
  public boolean outlastsHead() {
    return !exhausted;
  }

  /** The number, from 1, of the first line of the head. */
  public long firstLine() {
    return firstLine;
  }

  /** Passes over the first bytes of the head, which are whole lines. */
  public void skip(int count) throws IOException {
    firstLine += Bytes.countLines(head.bytes, 0, count);
    pendingStart = Math.min(pendingStart + count, pendingEnd);
    loadHead();
  }

  /** Fills the range, unless the text ends first. Returns the number of bytes. */
  int read(byte[] target, int offset, int length) throws IOException {
    int copied = Math.min(length, pendingEnd - pendingStart);
    System.arraycopy(pending, pendingStart, target, offset, copied);
    pendingStart += copied;
    if (copied > 0 && pendingStart == pendingEnd) {
      // Both can be as long as the longest line.
      pending = new byte[0];
      head = new Chunk();
      pendingStart = 0;
      pendingEnd = 0;
    }
    return copied + readFresh(target, offset + copied, length - copied);
  }

  private int readFresh(byte[] target, int offset, int length) throws IOException {
    try {
      int count = exhausted ? 0 : text.readNBytes(target, offset, length);
      exhausted |= count < length;
      return count;
    } catch (Utf8Stream.WrongEncoding e) {
      throw new DataException(
          name() + ": " + e.getMessage() + ". Name the right encoding with --encoding", e);
    }
  }

  /** Says that a chunk gave a row that is kept. */
  public void noteHeadway() {
    bytes.noteHeadway();
  }

  public void reportProgress() {
    bytes.report(options.progress);
  }

  public DataException error(String problem) {
    return new DataException(name() + ": " + problem);
  }

  public DataException error(long line, String problem) {
    return new DataException(at(line) + problem);
  }

  /** A refusal of two possible readings, with the flags of the likelier, if one is. */
  public DataException doubt(long line, String cause, String advice, List<String> flags) {
    return new DataException(List.of(new Decision(at(line) + cause, advice, flags)));
  }

  private String at(long line) {
    return name() + ", line " + line + ": ";
  }

  static String longLine() {
    return "the line is longer than the limit of "
        + (Limits.LINE_BYTES >> 20)
        + " MB. Check that the file has line ends and that every quote is closed";
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private void skipLines(int lines) throws IOException {
    for (int left = lines; left > 0 && head.length > 0; ) {
      int end = 0;
      for (; left > 0 && end < head.length; left--) {
        end = Bytes.nextLine(head.bytes, Bytes.lineEnd(head.bytes, end));
      }
      skip(end);
    }
  }

  private void loadHead() throws IOException {
    int end;
    for (int wanted = HEAD_BYTES; ; ) {
      takePending(wanted);
      if (exhausted) {
        end = pendingEnd;
        break;
      }
      // A CR in the last place may be half of a CRLF.
      int whole = pending[pendingEnd - 1] == '\r' ? pendingEnd - 1 : pendingEnd;
      end = Math.max(0, Bytes.afterLastLineEnd(pending, 0, whole));
      int lines = Bytes.countLines(pending, 0, end);
      if (whole - end > Limits.LINE_BYTES) {
        throw error(firstLine + lines, longLine());
      }
      int enough =
          end > Limits.LINE_BYTES / 2
              ? 1
              : pendingEnd >= LONG_HEAD_BYTES ? FEWEST_LINES : HEAD_LINES;
      if (lines >= enough) {
        break;
      }
      wanted = Math.min(4 * pendingEnd, end + Limits.LINE_BYTES + 2);
    }
    head.reserve(end);
    System.arraycopy(pending, 0, head.bytes, 0, end);
    head.endAt(end);
  }

  /** Has so many bytes pending, if the text is that long, from the start of the array. */
  private void takePending(int wanted) throws IOException {
    pendingEnd -= pendingStart;
    pending =
        Arrays.copyOfRange(pending, pendingStart, pendingStart + Math.max(wanted, pendingEnd));
    pendingStart = 0;
    pendingEnd += readFresh(pending, pendingEnd, pending.length - pendingEnd);
  }
}
