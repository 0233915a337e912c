/** The penalties, and the penalised quadratic subproblem of a Newton step. Not API. */
package dev.dashpot.linear.newton;
