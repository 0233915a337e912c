package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.spark.Internals.BinaryRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.VectorUDT;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.junit.jupiter.api.Test;

class PackerTest {
  private static final Columns NAMES = new Columns("x", "y", "s", false, Folds.NONE);

  private static BinaryRow row(Vector features, double label, double weight) {
    return new BinaryRow(
        new GenericInternalRow(
            new Object[] {new VectorUDT().serialize(features), label, weight, 0.0}));
  }

  private static Profile profile(List<List<BinaryRow>> partitions) {
    return Summary.merge(
            partitions.stream()
                .map(rows -> Summary.of(new Packer(NAMES, 0, rows.iterator()), NAMES))
                .toList(),
            NAMES)
        .profile(Subset.ALL);
  }

  @Test
  void everyRowArrivesOnceAcrossManyBlocksOfBothKinds() {
    Random random = new Random(1);
    List<Vector> vectors = new ArrayList<>();
    for (int i = 0; i < 4000; i++) {
      double density = random.nextDouble() * 0.7;
      Vector vector =
          Vectors.dense(random.doubles(1000).map(cell -> cell < density ? cell : 0).toArray());
      vectors.add(i % 5 == 0 ? vector : vector.toSparse());
    }
    Iterator<BinaryRow> source =
        IntStream.range(0, vectors.size()).mapToObj(i -> row(vectors.get(i), i, i + 1)).iterator();
    List<Block> blocks = new ArrayList<>();
    Packer packer = new Packer(NAMES, 0, source);
    blocks.add((Block) packer.next());
    assertThat(source).as("blocks come as they fill").hasNext();
    packer.forEachRemaining(packed -> blocks.add((Block) packed));

    assertThat(blocks).filteredOn(Block::isSparse).hasSizeGreaterThan(1);
    assertThat(blocks).filteredOn(block -> !block.isSparse()).hasSizeGreaterThan(1);
    assertThat(
            blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.labels))
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, 4000).asDoubleStream().toArray());
    for (Block block : blocks) {
      assertThat(block.values.length).isLessThanOrEqualTo(BlockBuilder.MOST_CELLS);
      for (int i = 0; i < block.rows(); i++) {
        int row = i;
        double[] cells =
            IntStream.range(0, 1000).mapToDouble(j -> block.matrix().get(row, j)).toArray();
        assertThat(cells).isEqualTo(vectors.get((int) block.labels[i]).toArray());
        assertThat(block.weight(i)).isEqualTo(block.labels[i] + 1);
      }
    }
  }

  @Test
  void aRowLargerThanABlockGetsOneToItself() {
    BinaryRow wide = row(Vectors.zeros(BlockBuilder.MOST_CELLS + 1), 0, 1);
    assertThat(new Packer(NAMES, 0, List.of(wide, wide).iterator()))
        .toIterable()
        .hasSize(2)
        .allMatch(packed -> ((Block) packed).rows() == 1);
  }

  @Test
  void aColumnIsConstantOnlyIfEveryRowWithWeightAgrees() {
    Vector sparse = Vectors.sparse(12, new int[] {0, 1, 2, 3}, new double[] {5, 6, 7, 8});
    Profile profile =
        profile(
            List.of(
                List.of(
                    row(sparse, 0, 1),
                    row(Vectors.zeros(12), 0, 0),
                    row(Vectors.sparse(12, new int[] {1, 2, 3}, new double[] {6, 7, 8}), 0, 1)),
                List.of(),
                List.of(row(Vectors.dense(5, 6, 0.7, 8, 1, 0, 0, 0, 0, 0, 0, 0), 0, 1))));
    assertThat(profile.constantColumns()).containsExactly(1, 3);
  }

  @Test
  void labelsFarFromZeroKeepTheirDeviation() {
    Vector x = Vectors.dense(1);
    Profile profile =
        profile(
            List.of(
                List.of(row(x, 1e9, 1), row(x, 1e9 + 3, 2)),
                List.of(),
                List.of(row(x, 1e9 + 6, 1))));
    assertThat(profile.labels.deviation()).isCloseTo(Math.sqrt(18.0 / 4), withinPercentage(1e-5));
    assertThat(profile.labels.sampleCorrection())
        .isCloseTo(Math.sqrt(4 / (4 - 6.0 / 4)), withinPercentage(1e-12));
  }
}
