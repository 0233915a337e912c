package dev.dashpot.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.solver.Schedule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** One file of Java, compiled in memory against the core. Its classes may have any names. */
final class SourceFile extends SimpleJavaFileObject {
  private final String text;

  private SourceFile(Path file) throws IOException {
    super(file.toUri(), Kind.SOURCE);
    text = new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "");
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE
        && !simpleName.equals("module-info")
        && !simpleName.equals("package-info");
  }

  static Classes compile(Path file) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException(file + ": this Java has no compiler. Use a JDK, or give a jar");
    }
    DiagnosticCollector<JavaFileObject> complaints = new DiagnosticCollector<>();
    Map<String, byte[]> compiled = new HashMap<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(core()));
      List<String> options = List.of("-proc:none", "-g");
      if (compiler
          .getTask(
              Writer.nullWriter(),
              inMemory(files, compiled),
              complaints,
              options,
              null,
              List.of(new SourceFile(file)))
          .call()) {
        return Classes.of(compiled);
      }
    }
    var errors =
        complaints.getDiagnostics().stream()
            .filter(one -> one.getKind() == Diagnostic.Kind.ERROR)
            .toList();
    var first = errors.get(0);
    String more = errors.size() > 1 ? " (the first of " + errors.size() + " errors)" : "";
    throw new IOException(
        "%s, line %s: it does not compile: %s%s"
            .formatted(
                file,
                first.getLineNumber(),
                first.getMessage(Locale.ROOT).replaceAll("\\s+", " "),
                more));
  }

  private static Path core() throws IOException {
    try {
      return Path.of(Schedule.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException unnamed) {
      throw new IOException("the core's jar cannot be found", unnamed);
    }
  }

  private static JavaFileManager inMemory(
      StandardJavaFileManager files, Map<String, byte[]> compiled) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                compiled.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }
}
