package dev.dashpot.cli.plugin;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Step;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;

/** A user's schedule. Whatever it throws becomes an error that names its file and line. */
public final class Plugin implements Schedule {
  private final Path file;
  private final Class<?> type;
  private final Schedule schedule;

  private Plugin(Path file, Class<?> type) {
    this.file = file;
    this.type = type;
    schedule =
        guarded(
            () -> {
              Constructor<?> constructor = type.getDeclaredConstructor();
              constructor.setAccessible(true);
              return (Schedule) constructor.newInstance();
            });
  }

  /** Makes one of each named class that is a schedule and has a constructor without arguments. */
  public static List<Plugin> load(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    } else if (Files.isDirectory(file) || !(name.endsWith(".java") || name.endsWith(".jar"))) {
      throw new IOException(file + ": a plug-in is a .java file or a jar");
    }
    Classes classes = name.endsWith(".jar") ? Classes.inJar(file) : SourceFile.compile(file);
    List<Plugin> found = new ArrayList<>();
    String hint = "";
    for (String className : classes.names()) {
      try {
        Class<?> type = Class.forName(className, false, classes.loader());
        if (isCandidate(type)) {
          found.add(new Plugin(file, type));
        }
      } catch (ClassNotFoundException | LinkageError unusable) {
        // A jar may bring classes that need libraries which it does not bring.
        hint = ". " + className + " could not be loaded: " + unusable;
      }
    }
    if (found.isEmpty()) {
      throw new IOException(
          file
              + ": no class implements "
              + Schedule.class.getName()
              + " and has a constructor without arguments"
              + hint);
    }
    return found;
  }

  private static boolean isCandidate(Class<?> type) {
    return Schedule.class.isAssignableFrom(type)
        && !Objects.equals(type.getClassLoader(), Schedule.class.getClassLoader())
        && !Modifier.isAbstract(type.getModifiers())
        && !type.isAnonymousClass()
        && !type.isLocalClass()
        && Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(one -> one.getParameterCount() == 0);
  }

  public String className() {
    return type.getSimpleName();
  }

  @Override
  public String name() {
    return guarded(schedule::name);
  }

  @Override
  public Iterator<Step> steps(double lipschitz, double mu) {
    return each(guarded(() -> schedule.steps(lipschitz, mu)));
  }

  @Override
  public Iterator<Double> leads(double lipschitz, double mu) {
    return each(guarded(() -> schedule.leads(lipschitz, mu)));
  }

  @Override
  public boolean needsMu() {
    return guarded(schedule::needsMu);
  }

  @Override
  public boolean restartsAfter(long steps, double power) {
    return guarded(() -> schedule.restartsAfter(steps, power));
  }

  @Override
  public boolean hasProximalForm() {
    return guarded(schedule::hasProximalForm);
  }

  @Override
  public double bound(long steps, Instance problem) {
    return guarded(() -> schedule.bound(steps, problem));
  }

  private <T> Iterator<T> each(Iterator<T> elements) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return guarded(elements::hasNext);
      }

      @Override
      public T next() {
        return guarded(elements::next);
      }
    };
  }

  private <T> T guarded(Callable<T> call) {
    T value;
    try {
      value = call.call();
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (Exception | Error thrown) {
      throw new IllegalArgumentException(
          file + ": " + className() + " threw " + describe(thrown), thrown);
    }
    if (value == null) {
      throw new IllegalArgumentException(file + ": " + className() + " returned null");
    }
    return value;
  }

  private String describe(Throwable thrown) {
    boolean wraps =
        thrown instanceof ReflectiveOperationException
            || thrown instanceof ExceptionInInitializerError;
    Throwable cause = wraps ? Objects.requireNonNullElse(thrown.getCause(), thrown) : thrown;
    return cause
        + Arrays.stream(cause.getStackTrace())
            .filter(frame -> Classes.LOADER_NAME.equals(frame.getClassLoaderName()))
            .findFirst()
            .map(frame -> ", at line " + frame.getLineNumber() + " of " + frame.getFileName())
            .orElse("");
  }
}
