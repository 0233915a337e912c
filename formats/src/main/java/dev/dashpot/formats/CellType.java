package dev.dashpot.formats;

import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Outline.Meaning;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** What a column's values mean, and how each becomes the number or the text that CSV would hold. */
enum CellType {
  DOUBLE(Meaning.NUMBERS),
  FLOAT(Meaning.NUMBERS),
  SIGNED(Meaning.NUMBERS),
  UNSIGNED(Meaning.NUMBERS),
  DECIMAL(Meaning.NUMBERS),
  BOOLEAN(null),
  TEXT(null),
  UUID(null),
  DATE(Meaning.DATES),
  TIME(Meaning.DATES),
  TIMESTAMP(Meaning.DATES),
  /** The time stamp of Spark and Impala: nanoseconds of the day, then the Julian day. */
  INT96(Meaning.DATES),
  UNUSABLE(Meaning.UNUSABLE);

  /** Up to here a double holds every whole number, and every power of ten. */
  private static final long EXACT_WHOLES = 1L << 53;

  private static final int EXACT_POWERS = 22;

  /** No writer has more than 76 digits. A forged scale would be written out in zeros. */
  private static final int LARGEST_SCALE = 400;

  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  final @Nullable Meaning meaning;

  CellType(@Nullable Meaning meaning) {
    this.meaning = meaning;
  }

  /** Older writers give only the converted type, and newer ones may give only the logical. */
  static CellType of(SchemaElement element) {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    String converted = String.valueOf(element.getConverted_type());
    if (logical.isSetDECIMAL() || converted.equals("DECIMAL")) {
      return scale(element) >= 0 && scale(element) <= LARGEST_SCALE ? DECIMAL : UNUSABLE;
    }
    return switch (element.getType()) {
      case DOUBLE -> DOUBLE;
      case FLOAT -> FLOAT;
      case BOOLEAN -> BOOLEAN;
      case INT96 -> INT96;
      case BYTE_ARRAY -> TEXT;
      case FIXED_LEN_BYTE_ARRAY -> logical.isSetUUID() ? UUID : UNUSABLE;
      case INT32, INT64 -> ofWhole(logical, converted);
    };
  }

  private static CellType ofWhole(LogicalType logical, String converted) {
    if (logical.isSetDATE() || converted.equals("DATE")) {
      return DATE;
    }
    if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      return TIMESTAMP;
    }
    if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      return TIME;
    }
    boolean unsigned =
        logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : converted.startsWith("UINT_");
    return unsigned ? UNSIGNED : SIGNED;
  }

  /** Takes the next value as the cell at this index. */
  void read(ValuesReader in, SchemaElement element, Cells cells, int at) {
    switch (this) {
      case DOUBLE -> cells.set(at, in.readDouble(), null);
      case FLOAT -> cells.set(at, in.readFloat(), null);
      case SIGNED -> setScaled(whole(in, element), 0, cells, at);
      case UNSIGNED -> readUnsigned(in, element, cells, at);
      case DECIMAL -> readDecimal(in, element, cells, at);
      default -> cells.set(at, Double.NaN, text(in, element));
    }
  }

  private String text(ValuesReader in, SchemaElement element) {
    return switch (this) {
      case BOOLEAN -> String.valueOf(in.readBoolean());
      case DATE -> LocalDate.ofEpochDay(in.readInteger()).toString();
      case TIME -> LocalTime.MIDNIGHT.plus(whole(in, element), unit(element)).toString();
      case TIMESTAMP ->
          LocalDate.EPOCH.atStartOfDay().plus(in.readLong(), unit(element)).toString();
      case INT96 -> {
        ByteBuffer bytes =
            ByteBuffer.wrap(in.readBytes().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        yield LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970)
            .atStartOfDay()
            .plusNanos(nanos)
            .toString();
      }
      case UUID -> {
        ByteBuffer bytes = ByteBuffer.wrap(in.readBytes().getBytes());
        yield new java.util.UUID(bytes.getLong(), bytes.getLong()).toString();
      }
      default -> {
        byte[] bytes = in.readBytes().getBytes();
        yield Texts.clean(Texts.decode(bytes, 0, bytes.length));
      }
    };
  }

  private static long whole(ValuesReader in, SchemaElement element) {
    return element.getType() == Type.INT32 ? in.readInteger() : in.readLong();
  }

  private static void readUnsigned(ValuesReader in, SchemaElement element, Cells cells, int at) {
    long bits =
        element.getType() == Type.INT32 ? Integer.toUnsignedLong(in.readInteger()) : in.readLong();
    if (bits >= 0) {
      setScaled(bits, 0, cells, at);
    } else {
      setDigits(Long.toUnsignedString(bits), cells, at);
    }
  }

  private static void readDecimal(ValuesReader in, SchemaElement element, Cells cells, int at) {
    if (element.getType() == Type.INT32 || element.getType() == Type.INT64) {
      setScaled(whole(in, element), scale(element), cells, at);
      return;
    }
    BigInteger unscaled = new BigInteger(in.readBytes().getBytes());
    if (unscaled.bitLength() < Long.SIZE) {
      setScaled(unscaled.longValue(), scale(element), cells, at);
    } else {
      setDigits(new BigDecimal(unscaled, scale(element)).toPlainString(), cells, at);
    }
  }

  /** One division of exact numbers rounds as reading the digits would. */
  private static void setScaled(long unscaled, int scale, Cells cells, int at) {
    if (unscaled > -EXACT_WHOLES && unscaled < EXACT_WHOLES && scale <= EXACT_POWERS) {
      cells.set(at, scale == 0 ? (double) unscaled : (double) unscaled / Math.pow(10, scale), null);
    } else {
      setDigits(BigDecimal.valueOf(unscaled, scale).toPlainString(), cells, at);
    }
  }

  /** The text stays too, since a long identifier must keep its last digits. */
  private static void setDigits(String digits, Cells cells, int at) {
    cells.set(at, Double.parseDouble(digits), digits);
  }

  private static int scale(SchemaElement element) {
    boolean logical = element.isSetLogicalType() && element.getLogicalType().isSetDECIMAL();
    return logical ? element.getLogicalType().getDECIMAL().getScale() : element.getScale();
  }

  private static ChronoUnit unit(SchemaElement element) {
    if (!element.isSetLogicalType()) {
      ConvertedType converted = element.getConverted_type();
      return converted.name().endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
    }
    LogicalType logical = element.getLogicalType();
    TimeUnit unit =
        logical.isSetTIME() ? logical.getTIME().getUnit() : logical.getTIMESTAMP().getUnit();
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }
}
