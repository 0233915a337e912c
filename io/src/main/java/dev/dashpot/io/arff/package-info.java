/** Weka's ARFF. Not API. */
package dev.dashpot.io.arff;
