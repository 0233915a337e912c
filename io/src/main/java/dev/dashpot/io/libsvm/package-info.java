/** LIBSVM's sparse rows. Not API. */
package dev.dashpot.io.libsvm;
