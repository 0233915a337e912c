/** Which preconditioner a run has for its mass, and when it is rebuilt. Not API. */
package dev.dashpot.linear.mass;
