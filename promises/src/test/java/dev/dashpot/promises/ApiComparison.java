package dev.dashpot.promises;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Has japicmp compare compiled classes with a release's stubs. */
final class ApiComparison {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final Path scratch;

  ApiComparison(Path scratch) {
    this.scratch = scratch;
  }

  /** Compiles sources that may each hold many public types, and returns the classes' folder. */
  Path compile(List<Path> sources) throws IOException {
    Path classes = Files.createTempDirectory(scratch, "classes");
    List<String> options = List.of("-proc:none", "-cp", CLASS_PATH, "-d", classes.toString());
    StringWriter errors = new StringWriter();
    List<Source> units = sources.stream().map(Source::new).toList();
    boolean compiled =
        ToolProvider.getSystemJavaCompiler()
            .getTask(errors, null, null, options, null, units)
            .call();
    assertThat(compiled).as("the recorded API compiles%n%s", errors).isTrue();
    return classes;
  }

  /** What breaks a program, compiled or in source, that was written against the earlier classes. */
  List<String> breaks(Path earlier, List<Path> later) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    JApiCmpArchive before = jar(List.of(earlier));
    JApiCmpArchive after = jar(later);
    options.setOldClassPath(classPath(before));
    options.setNewClassPath(classPath(after));
    List<JApiClass> types =
        new JarArchiveComparator(options)
            .compare(before, after).stream()
                // The stubs hold only API, so all that is internal counts as new.
                .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                .toList();
    assertThat(types).as("the types that japicmp compared").isNotEmpty();
    Set<String> breaks = new LinkedHashSet<>();
    types.forEach(type -> addBreaks(type, breaks));
    return List.copyOf(breaks);
  }

  private static void addBreaks(JApiClass type, Set<String> breaks) {
    String name = type.getFullyQualifiedName();
    add(type, name, type, breaks);
    add(type, name, type.getSuperclass(), breaks);
    type.getInterfaces()
        .forEach(one -> add(type, name + " as " + one.getFullyQualifiedName(), one, breaks));
    type.getFields().forEach(one -> add(type, name + "." + one.getName(), one, breaks));
    for (JApiMethod method : type.getMethods()) {
      String call = name + "." + signature(method);
      addCall(type, call, method, breaks);
      add(type, call, method.getReturnType(), breaks);
    }
    openConstructors(type).forEach(one -> addCall(type, "new " + signature(one), one, breaks));
  }

  private static void addCall(JApiClass type, String name, JApiBehavior call, Set<String> breaks) {
    add(type, name, call, breaks);
    call.getParameters().forEach(parameter -> add(type, name, parameter, breaks));
  }

  /** Those that a program could call. japicmp also lists the stubs' hidden ones. */
  private static List<JApiConstructor> openConstructors(JApiClass type) {
    return type.getConstructors().stream()
        .filter(
            one ->
                one.getOldConstructor()
                    .filter(old -> Library.isVisible(old.getModifiers()))
                    .isPresent())
        .toList();
  }

  private static void add(JApiClass type, String name, JApiCompatibility part, Set<String> breaks) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .filter(change -> !isHarmless(change.getType(), type))
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  /** A new abstract method breaks nobody if no program can extend the class. */
  private static boolean isHarmless(JApiCompatibilityChangeType change, JApiClass type) {
    return change == JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS
        && openConstructors(type).isEmpty();
  }

  private static String signature(JApiBehavior call) {
    List<String> types = call.getParameters().stream().map(JApiParameter::getType).toList();
    return call.getName() + "(" + String.join(", ", types) + ")";
  }

  private JApiCmpArchive jar(List<Path> folders) throws IOException {
    Path jar = Files.createTempDirectory(scratch, "jar").resolve("classes.jar");
    List<String> arguments = new ArrayList<>(List.of("--create", "--file", jar.toString()));
    for (Path folder : folders) {
      // Only the packages: several module-info files cannot share a jar.
      for (Path child : Release.children(folder.resolve("dev/dashpot"))) {
        arguments.addAll(List.of("-C", folder.toString(), folder.relativize(child).toString()));
      }
    }
    int code =
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, arguments.toArray(String[]::new));
    assertThat(code).as("the exit code of jar").isZero();
    return new JApiCmpArchive(jar.toFile(), "0");
  }

  private static List<String> classPath(JApiCmpArchive first) {
    String path = first.getFile().orElseThrow() + File.pathSeparator + CLASS_PATH;
    return List.of(path.split(File.pathSeparator, -1));
  }

  private static final class Source extends SimpleJavaFileObject {
    Source(Path file) {
      super(file.toUri(), JavaFileObject.Kind.SOURCE);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
      return Files.readString(Path.of(toUri()));
    }

    @Override
    public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
      return !simpleName.endsWith("-info");
    }
  }
}
