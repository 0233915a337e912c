/** Gram matrices and QR factors, from the rows. Not API. */
package dev.dashpot.linear.hessian;
