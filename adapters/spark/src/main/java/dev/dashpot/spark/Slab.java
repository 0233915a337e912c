package dev.dashpot.spark;

import dev.dashpot.linear.Shard;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a partition that a task holds at once, while every query of a round reads them.
 * Queries come fold by fold, so it keeps only the last view of each kind.
 */
final class Slab {
  /** A row as MLlib's models take it. */
  record Example(Vector features, double label, double weight) {}

  private final List<Block> blocks;
  private final Matrix x;
  private final double[] labels;
  private @Nullable Subset shardsRows;
  private @Nullable Shard shard;
  private int examplesFold = -1;
  private List<Example> examples = List.of();

  /** Only labels and weights are copied. */
  Slab(List<Block> blocks) {
    this.blocks = blocks;
    x = Matrix.stack(blocks.stream().map(Block::matrix).toList());
    labels = new double[x.rows()];
    int at = 0;
    for (Block block : blocks) {
      System.arraycopy(block.labels, 0, labels, at, block.rows());
      at += block.rows();
    }
  }

  /** Rows outside the subset get a weight of 0, and so the core does not read them. */
  Shard shard(Subset subset) {
    if (shard == null || !subset.equals(shardsRows)) {
      boolean plain = subset.equals(Subset.ALL) && blocks.get(0).weights == null;
      shard = Shard.of(x, labels, plain ? null : weights(subset), null);
      shardsRows = subset;
    }
    return shard;
  }

  private double[] weights(Subset subset) {
    double[] weights = new double[labels.length];
    int at = 0;
    for (Block block : blocks) {
      for (int row = 0; row < block.rows(); row++) {
        weights[at++] = subset.includes(block.fold(row)) ? block.weight(row) : 0;
      }
    }
    return weights;
  }

  /** Returns the rows of a fold, those of weight 0 included. */
  List<Example> examples(int fold) {
    if (fold != examplesFold) {
      examples = new ArrayList<>();
      examplesFold = fold;
      for (Block block : blocks) {
        for (int row = 0; row < block.rows(); row++) {
          if (block.fold(row) == fold) {
            examples.add(new Example(block.vector(row), block.labels[row], block.weight(row)));
          }
        }
      }
    }
    return examples;
  }
}
