package dev.dashpot.linear.rows;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.kernel.Kernel;
import java.io.Serializable;

/** Coefficient vectors as the kernel takes them: each in its own array, with zeros to spare. */
public final class Coefficients implements Serializable {

  public final double[][] vectors;
  public final double[] biases;

  public Coefficients(double[][] vectors, double[] biases) {
    this.vectors = vectors;
    this.biases = biases;
  }

  public static Coefficients of(Layout layout, double[]... points) {
    int count = points.length * layout.outputs();
    Coefficients all =
        new Coefficients(new double[count][Kernel.pitch(layout.columns())], new double[count]);
    for (int i = 0; i < points.length; i++) {
      all.set(layout, i, points[i], Vectors.SERIAL);
    }
    return all;
  }

  public void set(Layout layout, int index, double[] point, Vectors copier) {
    for (int k = 0; k < layout.outputs(); k++) {
      int vector = index * layout.outputs() + k;
      copier.scale(1, point, layout.at(k, 0), vectors[vector], 0, layout.columns());
      biases[vector] = layout.intercept() ? point[layout.interceptAt(k)] : 0;
    }
  }
}
