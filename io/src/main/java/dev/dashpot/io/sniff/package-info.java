/** Finds a text's format, delimiter and header from its first lines. Not API. */
package dev.dashpot.io.sniff;
