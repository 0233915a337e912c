package dev.dashpot.linear;

import dev.dashpot.linear.rows.Reduction;
import dev.dashpot.linear.rows.RowSource;
import java.io.Serializable;

/**
 * One read of the rows, in a form that can be sent to them. It keeps no state between calls, so a
 * shard that is lost can be swept again, and many threads can use it at once. The serial form is
 * valid only between equal versions of the library.
 */
public abstract class Sweep implements Serializable {

  Sweep() {}

  /** Reads a shard, which may be empty, on the calling thread, and returns a new partial result. */
  public abstract double[] over(Shard shard);

  /** Combines two partial results. It may overwrite and return the first. */
  public abstract double[] merge(double[] first, double[] second);

  /** Returns a cluster's rows as the solver takes them. */
  static RowSource through(Partitions partitions) {
    return new RowSource() {
      @Override
      public double[] run(Reduction reduction) {
        return partitions.run(new Sent(reduction));
      }

      @Override
      public long hessianBytes() {
        return partitions.hessianBytes();
      }
    };
  }

  private static final class Sent extends Sweep {
    private final Reduction reduction;

    Sent(Reduction reduction) {
      this.reduction = reduction;
    }

    @Override
    public double[] over(Shard shard) {
      return reduction.over(shard.rows);
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      return reduction.merge(first, second);
    }
  }
}
