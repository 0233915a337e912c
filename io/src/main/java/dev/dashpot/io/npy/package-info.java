/** NumPy's arrays, mapped. Not API. */
package dev.dashpot.io.npy;
