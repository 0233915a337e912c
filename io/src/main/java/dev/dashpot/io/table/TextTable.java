package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.ChunkCursor;
import dev.dashpot.io.text.ChunkParser;
import dev.dashpot.io.text.ChunkPipeline;
import dev.dashpot.io.text.Chunker;
import dev.dashpot.io.text.TextInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table in text, whose format need only parse a chunk. */
public abstract class TextTable implements Table {

  private final TextInput input;
  private final Outline outline;
  private final Chunker chunker;
  private final int threads;

  /** The input stands at the first row. With a scanner, a line end between quotes ends no row. */
  protected TextTable(
      TextInput input, Options options, Outline outline, @Nullable CellScanner quotes) {
    this.input = input;
    this.outline = outline;
    this.chunker = new Chunker(input, options, quotes);
    this.threads = options.threads;
  }

  /** A parser for one thread, which adds each chunk's rows to this buffer. */
  protected abstract ChunkParser parser(ParsedRows rows);

  @Override
  public final Outline outline() {
    return outline;
  }

  @Override
  public final void read(Plan plan, Sink sink) throws IOException {
    ChunkPipeline.run(input, chunker, threads, () -> new Worker(new ParsedRows(plan), sink));
  }

  @Override
  public final Cursor cursor(ParsedRows rows) {
    ChunkParser parser = parser(rows);
    ChunkCursor chunks = new ChunkCursor(input, chunker);
    return new Cursor() {
      @Override
      public void advance() throws IOException {
        rows.clear();
        rows.firstLine = chunks.parseNext(parser);
        if (rows.hasValues()) {
          input.noteHeadway();
        }
      }

      @Override
      public boolean isFinished() {
        return chunker.isFinished();
      }
    };
  }

  @Override
  public final void close() throws IOException {
    input.close();
  }

  private final class Worker implements ChunkPipeline.Worker {
    private final ParsedRows rows;
    private final ChunkParser parser;
    private final Sink sink;

    Worker(ParsedRows rows, Sink sink) {
      this.rows = rows;
      this.parser = parser(rows);
      this.sink = sink;
    }

    @Override
    public int parse(Chunk chunk) throws LineError {
      rows.clear();
      return parser.parse(chunk);
    }

    @Override
    public void commit(long firstLine) throws DataException {
      rows.firstLine = firstLine;
      if (sink.take(rows)) {
        input.noteHeadway();
      }
    }

    @Override
    public void prepare() {
      sink.prepare();
    }
  }
}
