/** Gram products and triangular factors of dense matrices. Not API. */
package dev.dashpot.algebra;
