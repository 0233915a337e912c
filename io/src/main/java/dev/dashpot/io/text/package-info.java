/** Encodings, lines and digits: text in chunks, parsed on all threads. Not API. */
package dev.dashpot.io.text;
