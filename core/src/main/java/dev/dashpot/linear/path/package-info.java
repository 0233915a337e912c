/** Paths of penalties, and cross-validation. Not API. */
package dev.dashpot.linear.path;
