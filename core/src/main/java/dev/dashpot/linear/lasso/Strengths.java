package dev.dashpot.linear.lasso;

/** The two penalties at one place along a path. */
public record Strengths(double l1, double l2) {}
