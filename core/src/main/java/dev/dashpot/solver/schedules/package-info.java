/** The built-in momentum methods, one class each. Throughout, κ = L/μ and R = ‖q₀ − q*‖. */
package dev.dashpot.solver.schedules;
