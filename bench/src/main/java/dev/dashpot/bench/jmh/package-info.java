/** The JMH benchmarks. Those of Dashpot use its public API alone, so they run on any release. */
@NullMarked
package dev.dashpot.bench.jmh;

import org.jspecify.annotations.NullMarked;
