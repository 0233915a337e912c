package dev.dashpot.spark.race;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A logistic problem with an intercept and l2 = 1/rows, and its cached rows. */
record Workload(String name, Dataset<Row> data, long rows) implements AutoCloseable {
  private static final int PARTITIONS = 2;
  private static final int TALL_ROWS = 1_000_000;
  private static final int TALL_COLUMNS = 128;
  private static final double CORRELATION = 0.99;
  private static final int SPARSE_ROWS = 600_000;
  private static final int SPARSE_COLUMNS = 4000;
  private static final int SPARSE_ENTRIES = 30;
  private static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", DataTypes.DoubleType);

  private static Workload cached(String name, Dataset<Row> data) {
    return new Workload(name, data.cache(), data.count());
  }

  static Workload a9a(SparkSession spark, String file) {
    Dataset<Row> read = spark.read().format("libsvm").load(file);
    return cached(
        "a9a",
        read.withColumn("label", functions.expr("double(label > 0)")).repartition(PARTITIONS));
  }

  /**
   * Neighbouring columns have correlation 0.99. Scales run from 0.01 to 100, and means up to 3
   * deviations from 0. Labels are drawn from margins of deviation 2.
   */
  static Workload tall(SparkSession spark) {
    Random random = new Random(1);
    double[] means = random.doubles(TALL_COLUMNS, -3, 3).toArray();
    double[] scales = random.doubles(TALL_COLUMNS, -2, 2).map(e -> StrictMath.pow(10, e)).toArray();
    double[] truth = truth(random);
    JavaRDD<Row> rows =
        spark
            .range(0, TALL_ROWS, 1, PARTITIONS)
            .toJavaRDD()
            .map(id -> tallRow(new SplittableRandom(id), truth, means, scales));
    return cached("tall:logistic", spark.createDataFrame(rows, SCHEMA));
  }

  /** Each row has 30 of 4,000 columns at random. Labels are drawn from margins of deviation 2. */
  static Workload sparse(SparkSession spark, int partitions) {
    double reach = 2 * Math.sqrt(3.0 / SPARSE_ENTRIES);
    Vector truth = Vectors.dense(new Random(1).doubles(SPARSE_COLUMNS, -reach, reach).toArray());
    JavaRDD<Row> rows =
        spark
            .range(0, SPARSE_ROWS, 1, partitions)
            .toJavaRDD()
            .map(id -> sparseRow(new SplittableRandom(id), truth));
    return cached("sparse", spark.createDataFrame(rows, SCHEMA));
  }

  private static Row sparseRow(SplittableRandom random, Vector truth) {
    int[] columns =
        random.ints(0, SPARSE_COLUMNS).distinct().limit(SPARSE_ENTRIES).sorted().toArray();
    double[] values = DoubleStream.generate(random::nextGaussian).limit(SPARSE_ENTRIES).toArray();
    Vector x = Vectors.sparse(SPARSE_COLUMNS, columns, values);
    return RowFactory.create(x, label(random, x.dot(truth)));
  }

  private static double label(SplittableRandom random, double margin) {
    return random.nextDouble() * (1 + StrictMath.exp(-margin)) < 1 ? 1 : 0;
  }

  private static double[] truth(Random random) {
    double[] w = new double[TALL_COLUMNS];
    double variance = 0;
    for (int j = 0; j < w.length; j++) {
      w[j] = random.nextGaussian();
      for (int k = 0; k <= j; k++) {
        variance += (k == j ? 1 : 2) * w[j] * w[k] * StrictMath.pow(CORRELATION, j - k);
      }
    }
    for (int j = 0; j < w.length; j++) {
      w[j] *= 2 / Math.sqrt(variance);
    }
    return w;
  }

  private static Row tallRow(
      SplittableRandom random, double[] truth, double[] means, double[] scales) {
    double[] x = new double[TALL_COLUMNS];
    double cell = random.nextGaussian();
    double margin = 0;
    for (int j = 0; j < x.length; j++) {
      cell = CORRELATION * cell + Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
      margin += cell * truth[j];
      x[j] = (cell + means[j]) * scales[j];
    }
    return RowFactory.create(Vectors.dense(x), label(random, margin));
  }

  double l2() {
    return 1.0 / rows;
  }

  /** Returns F at a model, by code that neither contestant uses to fit. */
  double objective(LogisticRegressionModel model) {
    Vector w = model.coefficients();
    double b = model.intercept();
    double loss =
        data.select("features", "label")
            .toJavaRDD()
            .mapToDouble(
                row -> {
                  double against = (1 - 2 * row.getDouble(1)) * (w.dot(row.getAs(0)) + b);
                  return Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against)));
                })
            .sum();
    return loss / rows + l2() / 2 * w.dot(w);
  }

  @Override
  public void close() {
    data.unpersist(true);
  }
}
