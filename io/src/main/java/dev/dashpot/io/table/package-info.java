/** A table's coding, whatever its format: roles, categories, missing cells and doubts. Not API. */
package dev.dashpot.io.table;
