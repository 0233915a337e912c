package dev.dashpot.solver;

/** Ends a run from wherever a limit is met, be it a line search or the building of a mass. */
final class Halt extends RuntimeException {

  final Status status;

  Halt(Status status) {
    super(status.id(), null, false, false);
    this.status = status;
  }
}
