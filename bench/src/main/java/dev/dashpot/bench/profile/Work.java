package dev.dashpot.bench.profile;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kinds of work in a fit. Reports use the names in lower case. */
enum Work {
  PASSES, // Values and gradients.
  HESSIANS, // Gram products, with any pass that comes along in the same read.
  SWEEPS, // Other reads of the rows: column statistics, QR and certificates.
  MERGES, // Any other job of the workers.
  FACTORING, // The blocked part of Cholesky's factorisation.
  SOLVER; // All the rest: updates, triangular solves, tests for stopping.

  boolean isOf(Ledger.Account account) {
    return account.work() == this;
  }

  @JsonValue
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
