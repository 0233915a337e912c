package dev.dashpot.promises;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes the API as Java without bodies. Compiled, it stands in for the release's jars, so that the
 * comparison needs neither history nor a committed binary.
 */
final class Stubs {
  private static final Pattern OWN_TYPE = Pattern.compile("dev\\.dashpot\\.[\\w.$]+");
  private static final String BODY = " { throw null; }";

  private final List<Class<?>> api;

  Stubs(List<Class<?>> api) {
    this.api = api;
  }

  /** One source for each package, by its name. */
  Map<String, String> sources() {
    Map<String, String> sources = new TreeMap<>();
    for (Class<?> type : api) {
      if (type.getEnclosingClass() == null) {
        String name = type.getPackageName();
        String text =
            declaration(type)
                .replaceAll("\\b(java\\.lang|" + Pattern.quote(name) + ")\\.(?=[A-Z])", "")
                .replace('$', '.');
        sources.put(name, sources.getOrDefault(name, "package " + name + ";\n") + "\n" + text);
      }
    }
    return sources;
  }

  private String declaration(Class<?> type) {
    List<String> members = new ArrayList<>();
    if (type.isEnum()) {
      members.add(Library.constants(type) + ";");
    } else if (!type.isInterface()) {
      List<String> constructors = promised(Stream.of(type.getDeclaredConstructors()), type);
      // Without one, the compiler would add a public constructor.
      members.addAll(
          constructors.isEmpty() && !type.isRecord()
              ? List.of(type.getSimpleName() + "() {}")
              : constructors);
    }
    members.addAll(
        promised(Stream.of(type.getDeclaredFields()).filter(one -> !one.isEnumConstant()), type));
    members.addAll(promised(methods(type), type));
    api.stream()
        .filter(inner -> type.equals(inner.getEnclosingClass()))
        .forEach(inner -> members.add(declaration(inner)));
    return heading(type)
        + " {\n"
        + members.stream().map(member -> member.indent(2)).collect(joining())
        + "}\n";
  }

  /** Its own methods, and those that a program reaches through it in a hidden supertype. */
  private Stream<Method> methods(Class<?> type) {
    Stream<Method> inherited =
        Stream.of(type.getMethods()).filter(one -> !isApi(one.getDeclaringClass().getName()));
    return Stream.concat(Stream.of(type.getDeclaredMethods()), inherited)
        .filter(one -> !type.isEnum() || !List.of("values", "valueOf").contains(one.getName()));
  }

  /** A member whose signature names an internal type, as Matrix.visit does, is no promise. */
  private List<String> promised(Stream<? extends Member> members, Class<?> owner) {
    return members
        .filter(member -> Library.isVisible(member.getModifiers()) && !member.isSynthetic())
        .map(
            member ->
                member instanceof Field field ? field(field) : call((Executable) member, owner))
        .filter(this::isApi)
        .sorted()
        .toList();
  }

  private boolean isApi(String text) {
    return OWN_TYPE
        .matcher(text.replace("...", ""))
        .results()
        .allMatch(name -> api.stream().anyMatch(type -> type.getName().equals(name.group())));
  }

  private String heading(Class<?> type) {
    int kept = Modifier.PUBLIC | Modifier.PROTECTED;
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String kind;
    if (type.isEnum()) {
      kind = "enum " + name;
    } else if (type.isInterface()) {
      kind = "interface " + name;
    } else if (type.isRecord()) {
      kind =
          Stream.of(type.getRecordComponents())
              .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
              .collect(joining(", ", "record " + name + "(", ")"));
    } else {
      kept |= Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
      kind = "class " + name + list(" extends ", ", ", type.getGenericSuperclass());
    }
    return Modifier.toString(type.getModifiers() & kept)
        + " "
        + kind
        + list(
            type.isInterface() ? " extends " : " implements ", ", ", type.getGenericInterfaces());
  }

  private static String field(Field field) {
    String type = field.getGenericType().getTypeName();
    // Only a value that is no constant, as this, suits every type.
    String value = Modifier.isFinal(field.getModifiers()) ? " = (" + type + ") (Object) null" : "";
    return Modifier.toString(field.getModifiers())
        + " "
        + type
        + " "
        + field.getName()
        + value
        + ";";
  }

  private String call(Executable call, Class<?> owner) {
    int ignored = Modifier.SYNCHRONIZED | Modifier.NATIVE;
    int modifiers = call.getModifiers() & Modifier.methodModifiers() & ~ignored;
    StringBuilder text = new StringBuilder(Modifier.toString(modifiers));
    if (call instanceof Method method && method.isDefault() && owner.isInterface()) {
      text.append(" default");
    }
    text.append((" " + variables(call.getTypeParameters())).stripTrailing()).append(' ');
    text.append(
        call instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : owner.getSimpleName());
    text.append(parameters(call, owner));
    text.append(list(" throws ", ", ", call.getGenericExceptionTypes()));
    if (call instanceof Constructor<?> && owner.isRecord() && !isCanonical(call, owner)) {
      return text
          + Stream.of(owner.getRecordComponents())
              .map(part -> "(" + part.getGenericType().getTypeName() + ") (Object) null")
              .collect(joining(", ", " { this(", "); }"));
    }
    return text + (Modifier.isAbstract(modifiers) ? ";" : BODY);
  }

  private static String parameters(Executable call, Class<?> owner) {
    Type[] types = call.getGenericParameterTypes();
    List<String> parameters = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      String type = types[i].getTypeName();
      if (call.isVarArgs() && i == types.length - 1) {
        type = type.replaceFirst("\\[]$", "...");
      }
      String name = isCanonical(call, owner) ? owner.getRecordComponents()[i].getName() : "a" + i;
      parameters.add(type + " " + name);
    }
    return "(" + String.join(", ", parameters) + ")";
  }

  private static boolean isCanonical(Executable call, Class<?> owner) {
    return call instanceof Constructor<?>
        && owner.isRecord()
        && Arrays.equals(
            call.getParameterTypes(),
            Stream.of(owner.getRecordComponents()).map(part -> part.getType()).toArray());
  }

  private String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(one -> one.getName() + list(" extends ", " & ", one.getBounds()))
            .collect(joining(", ", "<", ">"));
  }

  private String list(String keyword, String separator, Type... types) {
    String names =
        Stream.of(types)
            .filter(type -> !Objects.equals(type, Object.class))
            .map(Type::getTypeName)
            .filter(this::isApi)
            .collect(joining(separator));
    return names.isEmpty() ? "" : keyword + names;
  }
}
