/** The profile command: a flame graph, the scaling of each phase, and a roofline. */
@NullMarked
package dev.dashpot.bench.profile;

import org.jspecify.annotations.NullMarked;
