/** Blocks, chunks and sweeps of the rows. Not API. */
package dev.dashpot.linear.rows;
