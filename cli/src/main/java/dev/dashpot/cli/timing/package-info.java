/** What every timing shares: the warm-up, the finish line, the loop and the intervals. */
@NullMarked
package dev.dashpot.cli.timing;

import org.jspecify.annotations.NullMarked;
