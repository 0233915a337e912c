package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.loss.LabelSummary;
import dev.dashpot.linear.loss.SquaredLoss;
import dev.dashpot.linear.newton.Subproblem;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import org.junit.jupiter.api.Test;

class SubproblemTest {
  /** Only a solved step bounds the gap. */
  @Test
  void aStepThatStopsShortIsNotSolved() {
    Example example = Example.plain(Loss.SQUARED, 80, 6, 3);
    Rows shard = Rows.of(Form.DENSE.of(example), example.y, null, null);
    Specification problem =
        new Specification(
            new SquaredLoss(), 6, LabelSummary.take(new SquaredLoss(), sweep -> sweep.over(shard)));
    problem.shard = shard;
    problem.l1 = 1e3;
    Workers workers = problem.workers();
    Sweeper sweeper = problem.sweeper(problem.open(workers), workers, Limits.NONE);

    double[] point = new double[7];
    point[0] = 1;
    double[] gradient = new double[7];
    sweeper.evaluate(point, gradient);
    Selection all = Selection.all(problem.layout());
    Subproblem model =
        new Subproblem(
            sweeper,
            problem.regulariser(null),
            all,
            Gram.take(sweeper, all, point, 1, false).cells(),
            null);

    double part = model.minimise(point.clone(), gradient, 1, 1e-9, 1);
    assertThat(model.isSolved()).isFalse();
    assertThat(model.minimise(point, gradient, 1, Double.POSITIVE_INFINITY, 1)).isGreaterThan(part);
    assertThat(model.isSolved()).isTrue();
  }
}
