package dev.dashpot.linear;

import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fitted model, and how its run went: check the status before trusting it. Immutable. */
public final class Fit {
  private final Loss loss;
  private final Layout layout;
  private final double[] classes;
  private final Result result;
  private final int threads;

  /**
   * Made on request, for of a long path few are used. It is immutable, so threads may race to make
   * it.
   */
  private @Nullable Model model;

  Fit(Loss loss, Layout layout, double[] classes, Result result, int threads) {
    this.loss = loss;
    this.layout = layout;
    this.classes = classes;
    this.result = result;
    this.threads = threads;
  }

  /** Returns the model at the result's point. Its coefficients are finite however the run ended. */
  public Model model() {
    Model made = model;
    if (made == null) {
      made = new Model(loss, layout.columns(), Coefficients.of(layout, result.point()), classes);
      model = made;
    }
    return made;
  }

  /** Returns how the run ended, what it chose and what it cost. */
  public Result result() {
    return result;
  }

  /** Returns the most threads that the fit was allowed. A small one uses only the caller's. */
  public int threads() {
    return threads;
  }

  /** Returns the result's warnings about the columns, and the reason if the kernel is scalar. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(result.warnings());
    Platform.whyScalar()
        .ifPresent(reason -> warnings.add("The scalar kernel is in use, because " + reason + "."));
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return result.toString();
  }
}
