package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import java.util.ServiceLoader;

/**
 * Finds what the module of further formats provides. It is looked for only when a file needs it.
 */
public final class Extension {
  private Extension() {}

  /**
   * Returns the provider of a service.
   *
   * @param what the file's form, for the message if there is none
   */
  public static <T> T of(Class<T> service, String file, String what) throws DataException {
    return ServiceLoader.load(service, service.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new DataException(
                    file
                        + ": this is "
                        + what
                        + ". To read it, add dev.dashpot:dashpot-formats to the class path"));
  }
}
