package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.kernel.Workers;
import dev.dashpot.solver.internal.Landscape.Probe;
import org.junit.jupiter.api.Test;

class SubproblemTest {
  /** Only a solved step bounds the gap. */
  @Test
  void aStepThatStopsShortIsNotSolved() {
    Example example = Example.plain(Loss.SQUARED, 80, 6, 3);
    Shard shard = Shard.of(Form.DENSE.of(example), example.y, null, null);
    Specification problem =
        new Specification(Loss.SQUARED, 6, Census.take(Loss.SQUARED, sweep -> sweep.over(shard)));
    problem.shard = shard;
    problem.l1 = 1e3;
    Workers workers = problem.workers();
    Sweeper sweeper = new Sweeper(problem, problem.open(workers), workers, cost -> {});
    Setting setting = Setting.survey(problem, sweeper, new Memory(false), false);
    Probe probe = new Probe(7);
    probe.point[0] = 1;
    probe.value =
        sweeper.evaluate(probe.point, probe.gradient)
            + setting.regulariser().add(probe.point, probe.gradient);
    FullCurvature mass =
        (FullCurvature) new MassBuilder(setting, 1e-10, false, false).full(probe, null, 0);

    double part = mass.newtonStep(probe, new double[7], 1e-9);
    assertThat(mass.isSolved()).isFalse();
    assertThat(mass.newtonStep(probe, new double[7], Double.POSITIVE_INFINITY)).isGreaterThan(part);
    assertThat(mass.isSolved()).isTrue();
  }
}
