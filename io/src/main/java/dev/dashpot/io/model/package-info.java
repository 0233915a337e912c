/** The JSON of a model file. Not API. */
package dev.dashpot.io.model;
