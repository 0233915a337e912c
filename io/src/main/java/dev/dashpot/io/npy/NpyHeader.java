package dev.dashpot.io.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dashpot.io.DataException;
import dev.dashpot.io.bytes.Origin;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What opens an {@code .npy} file, by versions 1 to 3 of NumPy's format. A vector is one column.
 *
 * @param start where the cells begin
 */
public record NpyHeader(
    NpyType type, ByteOrder order, boolean fortran, int rows, int columns, long start) {
  private static final String MAGIC = "\u0093NUMPY";

  /** The cells start at a multiple of this. */
  private static final int ALIGNMENT = 64;

  /** NumPy itself reads no longer header unless it is told to trust the file. */
  private static final int LONGEST = 10_000;

  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)([^'\"]*)['\"]|\\[)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  public static boolean opens(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return MAGIC.equals(new String(in.readNBytes(MAGIC.length()), ISO_8859_1));
    }
  }

  static NpyHeader read(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Origin.of(file).opener().open()) {
      head = in.readNBytes(LONGEST + ALIGNMENT);
    }
    String text = new String(head, ISO_8859_1);
    if (!text.startsWith(MAGIC)) {
      throw new DataException(file + " is not a NumPy .npy file. numpy.save writes one");
    }
    ByteBuffer in = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length());
    if (in.remaining() < Short.BYTES + Integer.BYTES) {
      throw new DataException(file + " is cut short within its header");
    }
    int version = in.get();
    in.get();
    if (version < 1 || version > 3) {
      throw new DataException(
          file + " has version " + version + " of NumPy's format, and only 1 to 3 are known");
    }
    long length = version == 1 ? in.getChar() : Integer.toUnsignedLong(in.getInt());
    long start = in.position() + length;
    if (length <= LONGEST && start > head.length) {
      throw new DataException(file + " is cut short within its header");
    }
    return parse(file, length > LONGEST ? "" : text.substring(in.position(), (int) start), start);
  }

  private static NpyHeader parse(Path file, String text, long start) throws DataException {
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!(type.find() && order.find() && shape.find())) {
      throw new DataException(
          file + " has a damaged header, which lacks the type, the order or the shape");
    }
    String code = type.group(2);
    Optional<NpyType> known = code == null ? Optional.empty() : NpyType.of(code);
    if (known.isEmpty()) {
      throw new DataException(
          file
              + " holds "
              + (code == null ? "a structured array" : NpyType.describe(code))
              + ", which is not read. Save array.astype('float64')");
    }
    double[] sizes =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(size -> Double.parseDouble(size.group()))
            .toArray();
    double columns = sizes.length == 2 ? sizes[1] : 1;
    if (sizes.length < 1 || sizes.length > 2 || sizes[0] > Limits.ROWS || columns > Limits.INDEX) {
      throw new DataException(
          file
              + " has the shape ("
              + Texts.show(shape.group(1))
              + "), but must have rows and columns: at most "
              + Limits.ROWS
              + " and "
              + Limits.INDEX);
    }
    ByteOrder bytes = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new NpyHeader(
        known.get(), bytes, order.group(1).equals("True"), (int) sizes[0], (int) columns, start);
  }

  /** Returns the header of little-endian cells in C order, whose shape is a Python tuple. */
  public static byte[] bytes(NpyType type, String shape) {
    String code = type.name().toLowerCase(Locale.ROOT);
    String text = "{'descr': '<" + code + "', 'fortran_order': False, 'shape': " + shape + ", }";
    int prefix = MAGIC.length() + 2 * Short.BYTES;
    text += " ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC.getBytes(ISO_8859_1))
        .putShort((short) 1)
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .array();
  }

  /** Returns where a cell lies in the file. */
  long offset(int row, int column) {
    return start
        + type.bytes() * (fortran ? (long) column * rows + row : (long) row * columns + column);
  }

  long end() {
    return start + (long) type.bytes() * rows * columns;
  }
}
