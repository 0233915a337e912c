package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.Verdict;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The one driver loop: check, report, step, and keep the best point. */
final class Run {
  /** Eight digits below the value's rounding. From there only quick gains are worth waiting for. */
  private static final double NEGLIGIBLE_GAP = 1e-24;

  private final Solver.Settings settings;
  private final Objective objective;
  private final double[] start;
  private final Budget budget;
  private final Evaluator evaluator;
  private final Search search;
  private final Evaluation best;
  private Verdict bestVerdict = Verdict.UNKNOWN;
  private WeakReference<Mass> lastMass = new WeakReference<>(null);
  private int iterations;

  Run(Solver.Settings settings, Objective objective, double[] start) {
    this.settings = settings;
    this.objective = objective;
    this.start = start;
    budget = new Budget(settings.maxPasses, settings.maxSeconds);
    Evaluator.Request request =
        new Evaluator.Request(
            settings.method,
            settings.massKind,
            settings.mass,
            settings.givesCurvature(),
            settings.tolerance);
    evaluator =
        objective instanceof Evaluator.Source source
            ? source.open(request, budget)
            : new PlainEvaluator(objective, request, budget);
    search = Search.of(evaluator, settings, start.length);
    best = new Evaluation(start.length);
  }

  Result finish() {
    try {
      System.arraycopy(start, 0, best.point, 0, start.length);
      evaluator.enter(best.point);
      budget.endSetUp();
      evaluator.evaluate(best);
    } catch (Halt halt) {
      budget.spendRegardless();
      best.value = objective.evaluate(start, best.gradient);
      Checks.finite("the start", best.value);
      return result(halt.status, start);
    }
    Checks.finite("the start", best.value);
    Status status;
    try {
      status = iterate();
    } catch (Halt halt) {
      status = halt.status;
    }
    // A forecast rests on the curvature seen so far, and a run that fell short has not seen it all.
    if (status != Status.CONVERGED && !bestVerdict.proved()) {
      bestVerdict = status == Status.UNBOUNDED ? Verdict.UNKNOWN : evaluator.bound(best);
    }
    evaluator.leave(best.point);
    return result(status, best.point);
  }

  private Status iterate() {
    Progress progress = new Progress(best.value);
    Evaluation here = search.begin(best);
    while (true) {
      Verdict verdict = check(here);
      record(here, verdict, progress);
      boolean proceed = report(here, verdict);
      if (verdict.status() != null) {
        return verdict.status();
      }
      if (!proceed) {
        return Status.CANCELLED;
      }
      boolean patient = isPatient(progress);
      Evaluation next = patient ? advance(here) : null;
      if (next == null) {
        bestVerdict = evaluator.check(best, true);
        Status status = bestVerdict.status();
        if (status != null && !(status == Status.STALLED && mayReturn(here, progress))) {
          boolean rose = !patient && search.isFixed() && progress.rose(best.noise);
          return status == Status.STALLED && rose ? Status.DIVERGED : status;
        }
        progress.resume(iterations);
        next = search.begin(best);
      } else {
        iterations++;
      }
      here = next;
    }
  }

  private boolean isPatient(Progress progress) {
    int idle = iterations - progress.step();
    if (bestVerdict.gap() < NEGLIGIBLE_GAP) {
      return idle < search.patience(0, false);
    }
    return idle < search.patience(progress.step(), progress.isSwinging(best.noise))
        || (search.isFixed() && progress.swingsFade(iterations, best.noise));
  }

  private @Nullable Evaluation advance(Evaluation here) {
    Mass mass = evaluator.mass(here);
    boolean isNew = !lastMass.refersTo(mass);
    if (isNew) {
      lastMass = new WeakReference<>(mass);
    }
    return search.advance(mass, isNew);
  }

  /** A method with no fixed recurrence that has strayed above its best point goes back there. */
  private boolean mayReturn(Evaluation here, Progress progress) {
    return !search.isFixed()
        && here.value > best.value + best.noise
        && progress.gainedSinceResuming(best.noise);
  }

  /** A proof takes passes, so a limit can end it. The point is then kept without one. */
  private Verdict check(Evaluation here) {
    try {
      return evaluator.check(here, false);
    } catch (Halt halt) {
      if (here.value < best.value) {
        best.copy(here);
      }
      throw halt;
    }
  }

  /** Where rounding hides which of two values is lower, the distance decides. */
  private void record(Evaluation here, Verdict verdict, Progress progress) {
    double noise = Math.min(here.noise, best.noise);
    boolean tied = here.value <= best.value + noise;
    if (verdict.status() != null
        || here.value < best.value - noise
        || (tied && verdict.distance() <= bestVerdict.distance())) {
      best.copy(here);
      bestVerdict = verdict;
    }
    progress.observe(iterations, here, verdict.distance(), noise, tied);
  }

  private boolean report(Evaluation here, Verdict verdict) {
    Listener listener = settings.listener;
    return listener == null
        || listener.proceed(
            new Iteration(
                iterations,
                budget.passes(),
                budget.seconds(),
                here.value,
                verdict.gap(),
                this::position));
  }

  private double[] position() {
    double[] position = search.position();
    evaluator.leave(position);
    return position;
  }

  private Result result(Status status, double[] point) {
    Result.Effort effort =
        new Result.Effort(
            evaluator.method(),
            search.algorithm(),
            evaluator.massName(),
            iterations,
            budget.passes(),
            budget.seconds());
    return new Result(status, point, best.value, bestVerdict, effort, evaluator.warnings());
  }
}
