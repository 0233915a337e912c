/** One class for each loss, behind one interface. Not API. */
package dev.dashpot.linear.loss;
