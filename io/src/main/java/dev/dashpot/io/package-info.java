/**
 * From files to a {@code Matrix}, and from a {@code Model} to a file.
 *
 * <p>{@link dev.dashpot.io.DataReader} reads data and {@link dev.dashpot.io.ModelFile} keeps
 * models. Inside, data flows one way: {@code bytes} undoes compression, {@code text} cuts chunks
 * for the threads, {@code sniff} finds the layout, a format's package parses, {@code table} codes
 * the columns, and {@code rows} gathers the blocks of the matrix.
 */
package dev.dashpot.io;
