package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Interrupts, which stand in for every limit, and the caller's choice of threads. */
class LimitsTest {
  private final Thread caller = Thread.currentThread();

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  private static void assertConsistent(Problem problem, Result result) {
    double[] point = result.point();
    assertThat(result.objective())
        .isCloseTo(problem.objective().evaluate(point, point.clone()), withinPercentage(1e-8));
  }

  /** Interrupts the fit as its n-th job begins, and counts the jobs that end. */
  private final class Saboteur implements Workers.Observer {
    int jobsLeft;
    int endedAfter;

    @Override
    public void execute(Runnable helper) {}

    @Override
    public void observe(int count, Workers.Task task, Runnable job) {
      if (--jobsLeft == 0) {
        caller.interrupt();
      }
      job.run();
      endedAfter +=
          jobsLeft <= 0 && !(task instanceof LocalRows.Scan scan && scan.sweep.recurs()) ? 1 : 0;
    }
  }

  /** No Gram product, QR or band of a factorisation may run to its end after the interrupt. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3})
  void anInterruptEndsWhateverWorkItFallsIn(double l1) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(260, 110, random);
    double[] y = Example.labels(Loss.LOGISTIC, x, random);
    Arrays.stream(x).forEach(row -> row[1] = row[0] + 1e-9 * row[1]);
    Problem problem = Example.of(Loss.LOGISTIC, x, y).problem().withL1(l1).withL2(1e-14);
    for (int job = 1; job <= 16; job++) {
      Saboteur saboteur = new Saboteur();
      saboteur.jobsLeft = job;
      Result result =
          problem.withExecutor(saboteur).fit(Solver.create().withMass(MassKind.FULL)).result();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(result.status()).isEqualTo(Status.CANCELLED);
      // The evaluation that every result needs may have to merge its chunks.
      assertThat(saboteur.endedAfter).isLessThanOrEqualTo(result.iterations() == 0 ? 1 : 0);
      assertConsistent(problem, result);
    }
  }

  @Test
  void anInterruptedPathKeepsEachObjectiveTrueToItsModel() {
    Example example = Example.plain(Loss.LOGISTIC, 300, 4, 2);

    Problem problem = example.problem().withStandardization(true);
    List<Penalty> penalties = problem.penalties(6, 0.5);
    int[] done = {0};
    List<Fit> path =
        problem.path(
            penalties,
            Solver.create(),
            () -> {
              if (++done[0] == 3) {
                caller.interrupt();
              }
            });
    assertThat(Thread.interrupted()).isTrue();
    for (int i = 0; i < path.size(); i++) {
      Result result = path.get(i).result();
      assertThat(result.status()).isEqualTo(i < 3 ? Status.CONVERGED : Status.CANCELLED);
      assertConsistent(problem.withL1(penalties.get(i).l1()).withL2(penalties.get(i).l2()), result);
    }
  }

  @Test
  void anInterruptOffersNoOtherGridAndNoBestPenalty() {
    Problem problem =
        Example.plain(Loss.LOGISTIC, 100, 3, 2)
            .problem()
            .withThreads(1)
            .withPenaltyFactors(new double[] {0, 1, 1});
    List<Penalty> penalties = problem.penalties(4, 1);
    int[] done = {0};
    CrossValidation cut =
        problem.crossValidate(
            penalties,
            3,
            1,
            Solver.create(),
            () -> {
              if (++done[0] == 10) {
                caller.interrupt();
              }
            });
    assertThatThrownBy(cut::best).isInstanceOf(CancellationException.class);
    assertThat(cut.unconverged()).isEqualTo(6);
    assertThatThrownBy(() -> problem.penalties(4, 1)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  /** The other thread's fold is held back until the caller has been interrupted. */
  @Test
  void anInterruptReachesAFoldOnAnotherThread() {
    Problem problem = Example.plain(Loss.LOGISTIC, 100, 3, 2).problem().withThreads(2);
    CountDownLatch arrived = new CountDownLatch(1);
    Schedule waiting =
        (lipschitz, mu) -> {
          if (!Thread.currentThread().equals(caller)) {
            arrived.countDown();
            while (!caller.isInterrupted()) {
              Thread.onSpinWait();
            }
          }
          return Schedule.of("nesterov").steps(lipschitz, mu);
        };
    AtomicInteger done = new AtomicInteger();
    CrossValidation cut =
        problem.crossValidate(
            List.of(new Penalty(0, 0.1)),
            2,
            1,
            Solver.create().withSchedule(waiting),
            () -> {
              if (done.incrementAndGet() == 2) {
                while (arrived.getCount() > 0) {
                  Thread.onSpinWait();
                }
                caller.interrupt();
              }
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(cut.unconverged()).isEqualTo(1);
    assertThatThrownBy(cut::best).isInstanceOf(CancellationException.class);
  }

  @Test
  void pathsAndFoldsUseNoThreadButTheCallersAndItsExecutors() {
    Problem problem = Example.plain(Loss.SQUARED, 70_000, 32, 2).problem();
    List<Penalty> penalties = problem.penalties(16, 1);
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Solver watching =
        Solver.create().withListener(step -> seen.add(Thread.currentThread()) || !seen.isEmpty());
    AtomicInteger offered = new AtomicInteger();
    Problem own = problem.withExecutor(task -> offered.incrementAndGet());
    own.withThreads(1).crossValidate(penalties, 2, 1, watching, () -> {});
    assertThat(offered).hasValue(0);
    own.withThreads(2).path(penalties, watching, () -> {});
    assertThat(offered).hasValue(1);
    assertThat(seen).containsExactly(caller);
  }
}
