/** Plans the cases, runs them, and saves what they measure. */
@NullMarked
package dev.dashpot.bench.run;

import org.jspecify.annotations.NullMarked;
