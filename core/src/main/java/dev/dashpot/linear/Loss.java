package dev.dashpot.linear;

import dev.dashpot.linear.loss.LogisticLoss;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.loss.SoftmaxLoss;
import dev.dashpot.linear.loss.SquaredLoss;
import dev.dashpot.solver.internal.Names;

/** The loss of one row with margin z and label y. */
public enum Loss {
  /** (z − y)²/2. */
  SQUARED,
  /** log(1 + e^z) − y·z, where y is 1 for the larger of two labels and 0 for the other. */
  LOGISTIC,
  /** log Σ e^z − z_y, with one margin for each class. */
  MULTINOMIAL;

  /** Returns the name on the command line, such as "logistic". */
  public String id() {
    return Names.of(this);
  }

  /**
   * Returns the loss with this {@link #id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Loss of(String id) {
    return Names.find("loss", values(), id);
  }

  /** Returns whether the labels are classes, and not measurements. */
  public boolean hasClasses() {
    return function().hasClasses();
  }

  /** Returns all that the library knows of this loss, before it is given any classes. */
  LossFunction function() {
    return switch (this) {
      case SQUARED -> new SquaredLoss();
      case LOGISTIC -> new LogisticLoss(0, 1);
      case MULTINOMIAL -> new SoftmaxLoss(new double[0]);
    };
  }
}
