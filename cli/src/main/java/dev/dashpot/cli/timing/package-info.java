/** What every timing shares: when the JVM is warm, and when a method has arrived. */
@NullMarked
package dev.dashpot.cli.timing;

import org.jspecify.annotations.NullMarked;
