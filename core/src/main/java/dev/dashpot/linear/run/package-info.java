/** Joins a problem to the solver. Not API. */
package dev.dashpot.linear.run;
