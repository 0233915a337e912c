package dev.dashpot.nd4j.example;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Problem;
import dev.dashpot.nd4j.Nd4jArrays;
import dev.dashpot.nd4j.Nd4jModel;
import dev.dashpot.nd4j.Nd4jObjective;
import dev.dashpot.nd4j.Nd4jProblems;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/** The code on docs/nd4j.md. */
final class Nd4jExample {
  private Nd4jExample() {}

  static INDArray classify(INDArray x, INDArray y, INDArray unseen) {
    Fit fit = Nd4jProblems.logistic(x, y).withL2(1e-4).fit();
    if (fit.result().status() != Status.CONVERGED) {
      throw new IllegalStateException(fit.result().status().advice());
    }
    Nd4jModel model = Nd4jModel.of(fit.model());
    INDArray probabilities = model.probabilities(unseen);
    return probabilities;
  }

  static INDArray margins(Nd4jModel model, INDArray x) {
    INDArray margins =
        x.castTo(DataType.DOUBLE).mmul(model.coefficients()).addRowVector(model.intercepts());
    return margins;
  }

  static Fit borrowing(INDArray x, INDArray y) {
    Fit fit = Problem.leastSquares(Nd4jArrays.borrow(x), Nd4jArrays.vector(y)).fit();
    return fit;
  }

  /** Poisson regression, a loss that Dashpot does not have built in. */
  static INDArray poisson(INDArray features, INDArray observed) {
    INDArray x = features.castTo(DataType.DOUBLE);
    INDArray counts = observed.castTo(DataType.DOUBLE);
    long[] shape = {x.columns(), 1};
    Nd4jObjective poisson =
        Nd4jObjective.of(
            shape,
            (w, gradient) -> {
              INDArray z = x.mmul(w);
              INDArray rates = Transforms.exp(z);
              gradient.assign(x.transpose().mmul(rates.sub(counts)).div(x.rows()));
              return rates.sub(z.mul(counts)).meanNumber().doubleValue();
            });
    Result result = poisson.minimize(Solver.create(), Nd4j.zeros(DataType.DOUBLE, shape));
    INDArray coefficients = poisson.point(result);
    return coefficients;
  }
}
