package dev.dashpot.io.npy;

import dev.dashpot.io.common.Texts;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The types of NumPy's that are read, by the codes of its array protocol. */
public enum NpyType {
  F8,
  F4,
  F2,
  I8,
  I4,
  I2,
  I1,
  U8,
  U4,
  U2,
  U1,
  B1;

  /** A half float's fraction has this many bits, and its exponent this bias. */
  private static final int HALF_BITS = 10;

  private static final int HALF_BIAS = 15;

  static Optional<NpyType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  /** What NumPy calls the type with this code, which may be one that is not read. */
  static String describe(String code) {
    String bits =
        code.matches(".\\d{1,3}")
            ? Integer.toString(Byte.SIZE * Integer.parseInt(code.substring(1)))
            : "";
    return switch (code.isEmpty() ? '?' : code.charAt(0)) {
      case 'f' -> "float" + bits;
      case 'i' -> "int" + bits;
      case 'u' -> "uint" + bits;
      case 'c' -> "complex" + bits;
      case 'b' -> "bool";
      case 'O' -> "object";
      case 'U', 'S' -> "str";
      case 'M' -> "datetime64";
      case 'm' -> "timedelta64";
      default -> Texts.quote(code);
    };
  }

  String describe() {
    return describe(name().toLowerCase(Locale.ROOT));
  }

  public int bytes() {
    return name().charAt(1) - '0';
  }

  boolean isMapped() {
    return this == F8 || this == F4;
  }

  /** Takes the next cell. */
  double next(ByteBuffer in) {
    return switch (this) {
      case F8 -> in.getDouble();
      case F4 -> in.getFloat();
      case F2 -> half(in.getShort());
      case I8 -> (double) in.getLong();
      case I4 -> in.getInt();
      case I2 -> in.getShort();
      case I1 -> in.get();
      case U8 -> unsigned(in.getLong());
      case U4 -> (double) Integer.toUnsignedLong(in.getInt());
      case U2 -> in.getChar();
      case U1 -> Byte.toUnsignedInt(in.get());
      case B1 -> in.get() == 0 ? 0 : 1;
    };
  }

  /** The lowest bit is kept in the halved number, so that it rounds once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = (bits & Short.MAX_VALUE) >> HALF_BITS;
    int fraction = bits & ((1 << HALF_BITS) - 1);
    double size =
        exponent > 2 * HALF_BIAS
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (fraction + (exponent == 0 ? 0 : 1 << HALF_BITS)),
                Math.max(1, exponent) - HALF_BIAS - HALF_BITS);
    return bits < 0 ? -size : size;
  }
}
