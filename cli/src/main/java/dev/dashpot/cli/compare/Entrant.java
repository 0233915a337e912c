package dev.dashpot.cli.compare;

import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.cli.options.StepSettings;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Solver;

/** One method with one mass and one choice of steps, and the solver that runs them. */
record Entrant(MethodChoice method, MassKind mass, StepSettings steps, Solver solver) {}
