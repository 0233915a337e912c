/** The value and the gradient, and statistics of the columns. Not API. */
package dev.dashpot.linear.pass;
