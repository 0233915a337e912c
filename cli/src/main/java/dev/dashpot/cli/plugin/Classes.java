package dev.dashpot.cli.plugin;

import dev.dashpot.solver.Schedule;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The classes of one plug-in, by name, and the loader that has them. */
record Classes(List<String> names, ClassLoader loader) {
  /** It marks the plug-in's own frames in a stack trace. */
  static final String LOADER_NAME = "plug-in";

  private static final String SUFFIX = ".class";

  /** The loader stays open, for a class is read when it is first used. */
  static Classes inJar(Path file) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      List<String> names =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(SUFFIX) && !name.contains("-"))
              .map(name -> name.substring(0, name.length() - SUFFIX.length()).replace('/', '.'))
              .sorted()
              .toList();
      URL[] path = {file.toUri().toURL()};
      return new Classes(
          names, new URLClassLoader(LOADER_NAME, path, Schedule.class.getClassLoader()));
    } catch (ZipException damaged) {
      throw new IOException(
          file + ": this is no jar, or it is cut short (" + damaged.getMessage() + ")", damaged);
    }
  }

  static Classes of(Map<String, byte[]> compiled) {
    ClassLoader loader =
        new ClassLoader(LOADER_NAME, Schedule.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = compiled.get(name);
            if (bytes == null) {
              throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    return new Classes(compiled.keySet().stream().sorted().toList(), loader);
  }
}
