package dev.dashpot.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time limit only turns a deadlock into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  private static void checkJobs(Workers workers) {
    for (int count = 0; count < 70; count++) {
      int[] runs = new int[count];
      AtomicIntegerArray busy = new AtomicIntegerArray(workers.threads());
      workers.run(
          count,
          (index, worker) -> {
            assertThat(busy.incrementAndGet(worker)).as("tasks on one worker").isOne();
            runs[index]++;
            LockSupport.parkNanos(index % 16 == 0 ? 1000 : 0);
            busy.decrementAndGet(worker);
          });
      assertThat(Arrays.stream(runs)).allMatch(times -> times == 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anObserverSeesEachJobAndChangesNone(int threads) {
    List<Integer> counts = new ArrayList<>();
    Workers.Observer observer =
        new Workers.Observer() {
          @Override
          public void execute(Runnable helper) {
            Workers.DAEMONS.execute(helper);
          }

          @Override
          public void observe(int count, Workers.Task task, Runnable job) {
            counts.add(count);
            job.run();
          }
        };
    checkJobs(new Workers(threads, observer));
    assertThat(counts).isNotEmpty().isEqualTo(IntStream.range(0, counts.size()).boxed().toList());
  }

  /** Returns once the caller and a helper have each run their part, the helper's last. */
  private static void runOnHelper(Workers workers, Runnable callersPart, Runnable helpersPart) {
    AtomicBoolean helperBegan = new AtomicBoolean();
    AtomicBoolean callerEnded = new AtomicBoolean();
    workers.run(
        2,
        (index, worker) -> {
          if (worker == 0) {
            waitFor(helperBegan);
            callersPart.run();
            callerEnded.set(true);
          } else {
            helperBegan.set(true);
            waitFor(callerEnded);
            // Long enough for the caller to stop spinning and park.
            LockSupport.parkNanos(20_000_000);
            helpersPart.run();
          }
        });
  }

  private static void waitFor(AtomicBoolean flag) {
    while (!flag.get()) {
      LockSupport.parkNanos(100_000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void eachIndexRunsOnceAndAWorkerRunsOneAtATime(int threads) {
    checkJobs(new Workers(threads, Workers.DAEMONS));
  }

  @Test
  void theCallerFinishesAloneWhateverTheExecutorDoes() {
    List<Runnable> neverRun = new ArrayList<>();
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(neverRun::add, Runnable::run, refusing)) {
      checkJobs(new Workers(4, executor));
    }
    assertThat(neverRun).as("a busy executor's queue does not grow").hasSize(3);
  }

  @Test
  void anInterruptedCallerStillWaitsForItsDaemonHelper() {
    AtomicReference<Thread> helper = new AtomicReference<>();
    runOnHelper(
        new Workers(2, Workers.DAEMONS),
        () -> Thread.currentThread().interrupt(),
        () -> helper.set(Thread.currentThread()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(helper.get()).isNotNull().isNotSameAs(Thread.currentThread());
    assertThat(helper.get().isDaemon()).isTrue();
  }

  @Test
  void aHelpersFailureIsThrownToTheCallerAndTheWorkersGoOn() {
    Workers workers = new Workers(2, Workers.DAEMONS);
    Error error = new StackOverflowError();
    Runnable fail =
        () -> {
          throw error;
        };
    assertThatThrownBy(() -> runOnHelper(workers, () -> {}, fail)).isSameAs(error);
    RuntimeException exception = new IllegalArgumentException();
    Workers.Task failing =
        (index, worker) -> {
          throw exception;
        };
    assertThatThrownBy(() -> workers.run(9, failing)).isSameAs(exception);
    checkJobs(workers);
  }
}
