/** The way from a matrix to its arrays. Not API. */
package dev.dashpot.matrix.internal;
