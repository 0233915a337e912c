package dev.dashpot.solver;

import dev.dashpot.solver.internal.Landscape;
import dev.dashpot.solver.internal.Landscape.Probe;
import dev.dashpot.solver.internal.Landscape.Verdict;

/** The one driver loop: judge, report, step, and keep the best point. */
final class Run {
  private final Solver.Settings settings;
  private final Objective objective;
  private final double[] start;
  private final Budget budget;
  private final Landscape landscape;
  private final Search search;
  private final Probe best;
  private Verdict bestVerdict = Verdict.UNKNOWN;
  private int iterations;

  Run(Solver.Settings settings, Objective objective, double[] start) {
    this.settings = settings;
    this.objective = objective;
    this.start = start;
    budget = new Budget(settings.maxPasses, settings.maxSeconds);
    Landscape.Request request =
        new Landscape.Request(
            settings.method,
            settings.massKind,
            settings.mass,
            settings.givesCurvature(),
            settings.tolerance);
    landscape =
        objective instanceof Landscape.Source source
            ? source.open(request, budget)
            : new PlainLandscape(objective, request, budget);
    search =
        landscape.method() == Method.LBFGS
            ? new LbfgsSearch(landscape, start.length)
            : new MomentumSearch(landscape, settings, start.length);
    best = new Probe(start.length);
  }

  Result finish() {
    try {
      System.arraycopy(start, 0, best.point, 0, start.length);
      landscape.enter(best.point);
      budget.endSetUp();
      landscape.evaluate(best);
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
      bestVerdict = status == Status.UNBOUNDED ? Verdict.UNKNOWN : landscape.bound(best);
    }
    landscape.leave(best.point);
    return result(status, best.point);
  }

  private Status iterate() {
    Progress progress = new Progress(best.value);
    Probe here = search.begin(best);
    while (true) {
      Verdict verdict = judge(here);
      record(here, verdict, progress);
      boolean proceed = report(here, verdict);
      if (verdict.status() != null) {
        return verdict.status();
      }
      if (!proceed) {
        return Status.CANCELLED;
      }
      boolean patient =
          iterations - progress.step() < search.patience(progress.step())
              || (landscape.method() == Method.NESTEROV_CONVEX
                  && progress.swingsFade(iterations, best.noise));
      Probe next = patient ? search.advance(landscape.mass(here)) : null;
      if (next == null) {
        bestVerdict = landscape.judge(best, true);
        Status status = bestVerdict.status();
        if (status != null && !(status == Status.STALLED && mayReturn(here, progress))) {
          boolean rose =
              !patient && landscape.method() != Method.LBFGS && progress.rose(best.noise);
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

  /** A method with no fixed recurrence that has strayed above its best point goes back there. */
  private boolean mayReturn(Probe here, Progress progress) {
    return (landscape.method() == Method.LBFGS || landscape.method() == Method.RESTART)
        && here.value > best.value + best.noise
        && progress.gainedSinceResuming(best.noise);
  }

  /** A proof takes passes, so a limit can end it. The point is then kept without one. */
  private Verdict judge(Probe here) {
    try {
      return landscape.judge(here, false);
    } catch (Halt halt) {
      if (here.value < best.value) {
        best.copy(here);
      }
      throw halt;
    }
  }

  /** Where rounding hides which of two values is lower, the distance decides. */
  private void record(Probe here, Verdict verdict, Progress progress) {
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

  private boolean report(Probe here, Verdict verdict) {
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
    landscape.leave(position);
    return position;
  }

  private Result result(Status status, double[] point) {
    Result.Effort effort =
        new Result.Effort(
            landscape.method(),
            landscape.massName(),
            iterations,
            budget.passes(),
            budget.seconds());
    return new Result(status, point, best.value, bestVerdict, effort, landscape.warnings());
  }
}
