/** Fits that work on few columns or on a Gram matrix, and seldom read the rows. Not API. */
package dev.dashpot.linear.lasso;
