/** Describes what the other modules promise, for a release's record and for the checks of it. */
@org.jspecify.annotations.NullMarked
package dev.dashpot.promises;
