/**
 * Arithmetic on array ranges, as SIMD and as plain Java. Not API: nothing here checks arguments.
 */
package dev.dashpot.kernel;
