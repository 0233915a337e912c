/** Minimises any {@link dev.dashpot.solver.Objective}: methods, masses and stopping. */
package dev.dashpot.solver;
