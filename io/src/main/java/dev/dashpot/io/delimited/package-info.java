/** Delimited text. Not API. */
package dev.dashpot.io.delimited;
