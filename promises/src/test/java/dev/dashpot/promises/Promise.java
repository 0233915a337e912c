package dev.dashpot.promises;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;

/** Fails with the name of the promise, and with all that breaks it. */
final class Promise {
  private Promise() {}

  static void assertKept(Release release, String promise, List<String> breaks) {
    if (!breaks.isEmpty()) {
      fail(
          "Broken promise of %s: %s. See docs/releasing.md.%n  %s"
              .formatted(release, promise, String.join("\n  ", breaks)));
    }
  }
}
