/** What a cell says: a number, an amount in a unit, a date, a word, or nothing. Not API. */
package dev.dashpot.io.cells;
