package dev.dashpot.solver;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Vectors;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredMethod;
import dev.dashpot.solver.internal.StructuredObjective;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one driver loop: check, report, step, and keep the best point. */
final class Run {
  /** Half the digits below the value's rounding. From there only quick gains are waited for. */
  private static final double NEGLIGIBLE_GAP = Rounding.EPSILON * Rounding.HALF;

  private final Settings settings;
  private final Budget budget;
  private final Parts parts;
  private final Search search;
  private final Vectors vectors;
  private final Evaluation kept;

  /** While each step gains, this is the search's own evaluation, which saves copying it. */
  private Evaluation best;

  private Verdict bestVerdict = Verdict.UNKNOWN;
  private WeakReference<Mass> lastMass = new WeakReference<>(null);
  private int iterations;

  private Run(Settings settings, Budget budget, Parts parts, Evaluation first, int iterations) {
    this.iterations = iterations;
    this.settings = settings;
    this.budget = budget;
    this.parts = parts;
    search = Search.of(parts, settings, first.point.length);
    vectors = parts.evaluator().vectors();
    kept = first;
    best = first;
  }

  static Result minimise(Settings settings, Objective objective, double[] start) {
    StructuredObjective structured = objective instanceof StructuredObjective known ? known : null;
    Thread owner = structured == null ? Thread.currentThread() : structured.owner();
    Budget budget = new Budget(settings.maxPasses, settings.maxSeconds, owner);
    StructuredMethod method =
        structured != null && settings.auto && settings.massKind == MassKind.AUTO
            ? structured.method(settings.tolerance, budget, start)
            : null;
    if (method == null) {
      return minimise(settings, budget, objective, start, 0);
    }
    StructuredRun first = new StructuredRun(settings, budget, method);
    Result result = first.finish();
    return result != null
        ? result
        : minimise(
            settings,
            budget,
            objective,
            Double.isNaN(method.value()) ? start : method.point().get(),
            first.points);
  }

  private static Result minimise(
      Settings settings, Budget budget, Objective objective, double[] start, int iterations) {
    Evaluation first = new Evaluation(start.clone());
    Parts parts;
    try {
      parts =
          objective instanceof StructuredObjective structured
              ? structured.open(settings.request(), budget, first.point)
              : PlainEvaluator.open(objective, settings.request(), budget);
      budget.endSetUp();
      parts.evaluator().evaluate(first);
    } catch (Halt halt) {
      budget.spendRegardless();
      double value = objective.evaluate(start, first.gradient);
      Checks.finite("the start", value);
      Result.Effort effort =
          new Result.Effort(
              settings.runs,
              settings.algorithm(),
              massName(settings, "none"),
              0,
              budget.passes(),
              budget.seconds(),
              new Spectrum(Double.NaN, Double.NaN),
              0);
      return new Result(
          halt.status, new Result.Dense(start.clone()), value, Verdict.UNKNOWN, effort, List.of());
    }
    Checks.finite("the start", first.value);
    return new Run(settings, budget, parts, first, iterations).finish();
  }

  private static String massName(Settings settings, String built) {
    String given = settings.mass == null ? "identity" : "custom";
    return settings.massKind == MassKind.IDENTITY ? given : built;
  }

  private Result.Effort effort() {
    return new Result.Effort(
        settings.runs,
        search.algorithm(),
        massName(settings, parts.masses().name()),
        iterations,
        budget.passes(),
        budget.seconds(),
        search.curvatures(),
        search.restarts());
  }

  private Result finish() {
    Status status;
    try {
      status = iterate();
    } catch (Halt halt) {
      status = halt.status;
    }
    // A forecast rests on the curvature seen so far, and a run that fell short has not seen it all.
    if (status != Status.CONVERGED && !bestVerdict.proved()) {
      bestVerdict = status == Status.UNBOUNDED ? Verdict.UNKNOWN : parts.test().bound(best);
    }
    parts.evaluator().leave(best.point);
    return new Result(
        status,
        new Result.Dense(best.point),
        best.value,
        bestVerdict,
        effort(),
        parts.warnings().get());
  }

  private Status iterate() {
    Progress progress = new Progress(best.value);
    progress.skipTo(iterations);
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
        bestVerdict = parts.test().check(best, true);
        Status status = bestVerdict.status();
        if (status != null && !(status == Status.STALLED && mayReturn(here, progress))) {
          boolean rose = !patient && search.isFixed() && progress.rose(best.noise);
          return status == Status.STALLED && rose ? Status.DIVERGED : status;
        }
        progress.resume(iterations);
        next = search.begin(best);
      } else {
        iterations++;
        if (search.hasDiverged()) {
          boolean unused = report(next, Verdict.UNKNOWN);
          return Status.DIVERGED;
        }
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
    Mass mass = parts.masses().next(here);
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
      return parts.test().check(here, false);
    } catch (Halt halt) {
      best = here.value < best.value ? here : best;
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
      best = here;
      bestVerdict = verdict;
    } else if (best != kept) {
      kept.copy(best, vectors);
      best = kept;
    }
    progress.observe(iterations, here, verdict.distance(), noise, tied);
  }

  private boolean report(Evaluation here, Verdict verdict) {
    Listener listener = settings.listener;
    if (listener == null) {
      return true;
    }
    Iterate iterate = new SearchIterate(search, parts.evaluator(), budget, here);
    return listener.proceed(new Iteration(effort(), here.value, verdict.gap(), iterate));
  }
}
