package dev.dashpot.linear.rows;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LossLoop;
import java.io.Serializable;

/**
 * Where things lie in a point: output by output, each one's coefficients and then its intercept.
 */
public record Layout(int columns, int outputs, boolean intercept) implements Serializable {
  public Layout {
    if ((long) outputs * (Kernel.pitch(columns) + LossLoop.SUMS) > 1 << 30) {
      throw new IllegalArgumentException(
          outputs + " classes of " + columns + " columns are more than 2^30 coefficients");
    }
  }

  public int width() {
    return columns + (intercept ? 1 : 0);
  }

  public int dimension() {
    return outputs * width();
  }

  public int at(int output, int column) {
    return output * width() + column;
  }

  public int interceptAt(int output) {
    return at(output, columns);
  }
}
