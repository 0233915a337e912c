/** Rows in flat arrays, and the block of them that a thread works on. Not API. */
package dev.dashpot.storage;
