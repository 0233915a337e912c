package dev.dashpot.cli.options;

/**
 * The values of --time-step, --step-size and --momentum for one run. Each is NaN if it has none.
 */
public record StepSettings(double timeStep, double stepSize, double momentum) {
  /** Whether the method takes its textbook steps. */
  public boolean areTextbook() {
    return (Double.isNaN(timeStep) || timeStep == 1)
        && Double.isNaN(stepSize)
        && Double.isNaN(momentum);
  }
}
