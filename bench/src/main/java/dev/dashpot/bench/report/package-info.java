/** The sections of the report: what each times, and how it shows that. */
@NullMarked
package dev.dashpot.bench.report;

import org.jspecify.annotations.NullMarked;
