package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that define the objective. */
public final class ProblemOptions implements FlagGroup {
  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      converter = Values.LossName.class,
      description =
          "squared, logistic or multinomial. Default: logistic for two label values, multinomial"
              + " for more as text, otherwise squared.")
  @Nullable Loss loss;

  @Option(
      names = "--l1",
      paramLabel = "X",
      converter = Values.NotNegative.class,
      description = "Adds X * sum |w| to the mean loss. Default: 0.")
  double l1;

  @Option(
      names = "--l2",
      paramLabel = "X",
      converter = Values.NotNegative.class,
      description = "Adds X/2 * sum w^2 to the mean loss. Default: 0.")
  double l2;

  @Option(names = "--no-intercept", description = "Fit no intercept.")
  boolean noIntercept;

  @Option(names = "--balanced", description = "Give each class the same total weight.")
  boolean balanced;

  @Option(
      names = "--standardize",
      description = "Penalise on the standardised scale; report on the original one.")
  boolean standardize;

  @Option(
      names = "--penalty-factor",
      paramLabel = "NAME=X",
      converter = ColumnValue.Converter.class,
      description =
          "Multiplies one feature's penalties; 0 frees it, and inf excludes it. Repeatable.")
  List<ColumnValue> penaltyFactors = new ArrayList<>();

  @Option(
      names = "--lower",
      paramLabel = "[NAME=]X",
      converter = ColumnValue.Converter.class,
      description =
          "A lower bound on one coefficient, or on all: 0 for a non-negative fit. Repeatable.")
  List<ColumnValue> lowerBounds = new ArrayList<>();

  @Option(
      names = "--upper",
      paramLabel = "[NAME=]X",
      converter = ColumnValue.Converter.class,
      description = "An upper bound, likewise.")
  List<ColumnValue> upperBounds = new ArrayList<>();

  @Override
  public String heading() {
    return "The objective";
  }

  /** Takes this loss unless one was asked for, and returns the one that holds from now on. */
  public Loss settleLoss(Loss otherwise) {
    if (loss == null) {
      loss = otherwise;
    }
    return loss;
  }

  /** The values of --l1 and --l2. */
  public Penalty penalty() {
    return new Penalty(l1, l2);
  }

  /** Whether the model has an intercept. */
  public boolean hasIntercept() {
    return !noIntercept;
  }

  /** Whether a penalty factor is infinite, which has its effect with no penalty too. */
  public boolean excludesFeatures() {
    return penaltyFactors.stream().anyMatch(factor -> factor.value() == Double.POSITIVE_INFINITY);
  }

  /** Flags that overrule each penalty factor of 0, as one argument each. */
  public List<String> flagsToPenaliseAll() {
    return penaltyFactors.stream()
        .filter(factor -> factor.value() == 0)
        .map(factor -> "--penalty-factor=" + (factor.name() == null ? "" : factor.name() + "=") + 1)
        .toList();
  }

  /** Whether there is neither an l1 penalty nor a bound. */
  public boolean isSmooth() {
    return l1 == 0 && !isBounded();
  }

  private boolean isBounded() {
    return !lowerBounds.isEmpty() || !upperBounds.isEmpty();
  }

  /** The problem on this data. Says on {@code err} which loss it chose, if none was asked for. */
  public Problem problem(Dataset data, int threads, PrintWriter err) {
    return problem(data, chooseLoss(data, err), threads);
  }

  /**
   * The loss that was asked for, or else the one that suits the labels, which it says on {@code
   * err}.
   */
  public Loss chooseLoss(Dataset data, PrintWriter err) {
    Loss chosen = loss == null ? data.suggestedLoss() : loss;
    if (loss == null) {
      err.println("Using " + chosen.id() + " loss, as " + reason(chosen) + "; --loss overrules.");
    }
    return chosen;
  }

  /** The problem on this data, with that loss. */
  public Problem problem(Dataset data, Loss chosen, int threads) {
    if (balanced && !chosen.hasClasses()) {
      throw new UsageException("--balanced needs classes, but the loss is squared");
    }
    Problem problem =
        data.problem(chosen)
            .withL1(l1)
            .withL2(l2)
            .withIntercept(!noIntercept)
            .withBalancedClasses(balanced)
            .withStandardization(standardize)
            .withThreads(threads);
    List<String> features = data.schema().featureNames();
    if (!penaltyFactors.isEmpty()) {
      double[] factors = ColumnValue.spread("--penalty-factor", penaltyFactors, 1, features);
      problem = Flag.apply(problem, "--penalty-factor", factors, Problem::withPenaltyFactors);
    }
    return isBounded() ? bounded(problem, features) : problem;
  }

  private Problem bounded(Problem problem, List<String> features) {
    double[] lower = ColumnValue.spread("--lower", lowerBounds, Double.NEGATIVE_INFINITY, features);
    double[] upper = ColumnValue.spread("--upper", upperBounds, Double.POSITIVE_INFINITY, features);
    for (int feature = 0; feature < lower.length; feature++) {
      if (lower[feature] > upper[feature]) {
        throw new UsageException(
            "the bounds of '%s' are crossed: the lower is %s and the upper %s"
                .formatted(Text.oneLine(features.get(feature)), lower[feature], upper[feature]));
      }
    }
    return Flag.apply(problem, "--lower or --upper", lower, (p, low) -> p.withBounds(low, upper));
  }

  private static String reason(Loss chosen) {
    return switch (chosen) {
      case LOGISTIC -> "the label has two values";
      case MULTINOMIAL -> "the label names more than two classes";
      default -> "the label is a number";
    };
  }
}
