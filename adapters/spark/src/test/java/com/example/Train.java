package com.example;

import dev.dashpot.spark.DashpotLinearRegression;
import java.io.IOException;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application that docs/spark.md submits. */
public final class Train {
  private Train() {}

  public static void main(String[] args) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Dataset<Row> data =
          new VectorAssembler()
              .setInputCols(new String[] {"id"})
              .setOutputCol("features")
              .transform(spark.range(10).selectExpr("id", "3 * id + 1 AS label"));
      double slope = new DashpotLinearRegression().fit(data).coefficients().apply(0);
      System.out.println("slope " + (float) slope);
    }
  }
}
