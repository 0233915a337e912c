/** Loads a user's own schedules, from a source file or a jar. */
@NullMarked
package dev.dashpot.cli.plugin;

import org.jspecify.annotations.NullMarked;
