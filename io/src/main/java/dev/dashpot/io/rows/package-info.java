/** Finished rows, as the blocks of a matrix, and what their columns mean. Not API. */
package dev.dashpot.io.rows;
