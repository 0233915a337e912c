package dev.dashpot.spark;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;

/**
 * Packs a partition's rows into blocks, one block at a time, so that Spark can spill them. It stops
 * at the first bad row. Rows of weight 0 are checked, and then left out unless an evaluator may
 * count them.
 */
final class Packer implements Iterator<Packed> {
  private final Columns names;
  private final int partition;
  private final Iterator<Internals.BinaryRow> source;
  private final RowReader row;
  private final Queue<Packed> ready = new ArrayDeque<>();

  /** The dense one and the sparse one, once the first row has given the width. */
  private List<BlockBuilder> builders = List.of();

  private int columns;
  private long position;
  private boolean ended;

  Packer(Columns names, int partition, Iterator<Internals.BinaryRow> source) {
    this.names = names;
    this.partition = partition;
    this.source = source;
    row = new RowReader(names, partition);
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && !ended) {
      if (source.hasNext()) {
        add(source.next());
        position++;
      } else {
        finish();
      }
    }
    return !ready.isEmpty();
  }

  @Override
  public Packed next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void add(Internals.BinaryRow encoded) {
    String fault = row.read(encoded);
    if (fault == null && position > 0 && row.size != columns) {
      fault =
          "'"
              + names.features()
              + "' has length "
              + row.size
              + ", but in row 0 it has length "
              + columns;
    }
    if (fault != null) {
      ready.add(
          new Packed.Fault("in row " + position + " of partition " + partition + ", " + fault));
      ended = true;
      return;
    }
    if (position == 0) {
      columns = row.size;
      builders =
          List.of(new BlockBuilder(columns, false, names), new BlockBuilder(columns, true, names));
    }
    if (row.weight > 0 || names.isFolded()) {
      // From half full, a dense row is about as small as a sparse one, and twice as fast.
      BlockBuilder builder = builders.get(row.isSparse && 2L * row.entries < columns ? 1 : 0);
      if (!builder.hasRoomFor(row)) {
        ready.add(builder.take());
      }
      builder.add(row);
    }
  }

  private void finish() {
    ended = true;
    for (BlockBuilder builder : builders) {
      if (!builder.isEmpty()) {
        ready.add(builder.take());
      }
    }
    // Where every weight is 0, a block of no rows still tells the driver the width.
    if (ready.isEmpty() && position > 0) {
      ready.add(builders.get(0).take());
    }
  }
}
