package dev.dashpot.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.dashpot.io.Schema;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes CSV that is safe to open in a spreadsheet: UTF-8, commas and LF, the same in every locale.
 * For one thread.
 */
public final class CsvOutput implements Closeable, Flushable {
  private final Writer writer;
  private final CsvWriter csv;
  private final List<String> row = new ArrayList<>();

  private CsvOutput(OutputStream out) {
    writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 15);
    csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteOtherDelimiters())
            .bufferSize(0)
            .build(writer);
  }

  /** Writes to the stream, which {@link #close} closes. */
  public static CsvOutput to(OutputStream out) {
    return new CsvOutput(out);
  }

  /** Adds a text. One that a spreadsheet would run as a formula gets an apostrophe in front. */
  public CsvOutput text(String text) {
    row.add(isFormula(text) ? "'" + text : text);
    return this;
  }

  /** Adds a number in the shortest form that reads back exactly. NaN leaves the cell empty. */
  public CsvOutput number(double value) {
    if (Math.abs(value) < 1e15 && Double.compare((double) (long) value, value) == 0) {
      return number((long) value);
    }
    // Double.toString has changed its digits between JDKs.
    row.add(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
    return this;
  }

  /** Adds a whole number. */
  public CsvOutput number(long value) {
    row.add(Long.toString(value));
    return this;
  }

  /** Adds a label as the training file had it. */
  public CsvOutput label(Schema schema, double label) {
    return schema.hasTextLabel() ? text(schema.labelText(label)) : number(label);
  }

  /** Adds an empty cell. */
  public CsvOutput empty() {
    row.add("");
    return this;
  }

  /** Writes the row. A lone empty cell is quoted, since most readers skip a blank line. */
  public void endRow() throws IOException {
    try {
      if (row.isEmpty() || (row.size() == 1 && row.get(0).isEmpty())) {
        writer.write("\"\"\n");
      } else {
        csv.writeRecord(row);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      row.clear();
    }
  }

  /** Writes a row of texts, such as a header. */
  public void row(List<String> texts) throws IOException {
    for (String text : texts) {
      text(text);
    }
    endRow();
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  /** A signed number is no formula, nor is a lone plus or minus, which some data has as classes. */
  private static boolean isFormula(String text) {
    String visible = text.stripLeading();
    if (text.startsWith("\t") || text.startsWith("\r")) {
      return true;
    }
    return !visible.isEmpty()
        && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(visible.charAt(0)) >= 0
        && !text.matches("[-+]((\\d++([.,]\\d++)?|\\.\\d++)([eE][-+]?\\d++)?)?");
  }

  /** Spreadsheets also cut at semicolons and tabs, which could bare a formula inside a text. */
  private static final class QuoteOtherDelimiters implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int column, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
