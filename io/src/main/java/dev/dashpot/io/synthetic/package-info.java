/** Draws and writes generated rows. Not API. */
package dev.dashpot.io.synthetic;
