package dev.dashpot.promises;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Maven module with a Java API, as it is compiled now. */
record Library(String folder) {
  static final List<Library> ALL =
      Stream.of("core", "io", "adapters/nd4j", "adapters/spark").map(Library::new).toList();

  private static final Pattern AUTOMATIC_NAME = Pattern.compile("<Automatic-Module-Name>([^<]+)<");

  /** The types that a program can name. */
  static List<Class<?>> api() throws IOException {
    List<Class<?>> api = new ArrayList<>();
    for (Library library : ALL) {
      for (String name : library.exported()) {
        Path folder = library.classes().resolve(name.replace('.', '/'));
        Release.children(folder).stream()
            .map(file -> file.getFileName().toString())
            .filter(file -> file.endsWith(".class") && !file.contains("-"))
            .map(file -> load(name + "." + file.substring(0, file.lastIndexOf('.'))))
            .filter(Library::isVisible)
            .forEach(api::add);
      }
    }
    return api;
  }

  /** What a program on the module path relies on, which japicmp does not see. */
  static List<String> moduleFacts() throws IOException {
    List<String> facts = new ArrayList<>();
    for (Library library : ALL) {
      ModuleDescriptor module = library.descriptor();
      library.exported().forEach(name -> facts.add(module.name() + " exports " + name));
      module.requires().stream()
          .filter(other -> other.modifiers().contains(Requires.Modifier.TRANSITIVE))
          .map(other -> module.name() + " requires transitive " + other.name())
          .sorted()
          .forEach(facts::add);
    }
    return facts;
  }

  /** The order of each enum's constants, which japicmp does not see either. */
  static List<String> enumFacts() throws IOException {
    return api().stream()
        .filter(Class::isEnum)
        .map(type -> type.getName() + ": " + constants(type))
        .toList();
  }

  static String constants(Class<?> type) {
    return String.join(
        ", ", Arrays.stream(type.getEnumConstants()).map(one -> ((Enum<?>) one).name()).toList());
  }

  static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Library.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      throw new IllegalStateException(name + " is not on the class path", absent);
    }
  }

  Path classes() {
    return Path.of("..", folder, "target", "classes");
  }

  /** An adapter has no module-info, and its API is the package that has the module's name. */
  private List<String> exported() throws IOException {
    ModuleDescriptor module = descriptor();
    if (module.isAutomatic()) {
      return List.of(module.name());
    }
    return module.exports().stream()
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .sorted()
        .toList();
  }

  private ModuleDescriptor descriptor() throws IOException {
    Matcher automatic = AUTOMATIC_NAME.matcher(Files.readString(Path.of("..", folder, "pom.xml")));
    if (automatic.find()) {
      return ModuleDescriptor.newAutomaticModule(automatic.group(1)).build();
    }
    try (InputStream in = Files.newInputStream(classes().resolve("module-info.class"))) {
      return ModuleDescriptor.read(in);
    }
  }
}
