/** When a run has converged, by a duality gap, and when it has no optimum. Not API. */
package dev.dashpot.linear.stop;
