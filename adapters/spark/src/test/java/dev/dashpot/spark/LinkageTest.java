package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dashpot.spark.Internals.Need;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The one build of the adapter links with the Spark that the tests run on. */
@Tag(Cluster.EVERY_VERSION)
class LinkageTest {
  /** The tags of a class file's constants that name a method of a class, and of an interface. */
  private static final Set<Integer> METHOD_TAGS = Set.of(10, 11);

  private record Call(String owner, String name, String descriptor) {
    boolean links() {
      ClassLoader loader = LinkageTest.class.getClassLoader();
      try {
        Class<?> type = Class.forName(owner.replace('/', '.'), false, loader);
        MethodType wanted = MethodType.fromMethodDescriptorString(descriptor, loader);
        if (name.equals("<init>")) {
          return Arrays.stream(type.getDeclaredConstructors())
              .anyMatch(one -> Arrays.equals(one.getParameterTypes(), wanted.parameterArray()));
        }
        Stream<Method> declared =
            Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(one -> Arrays.stream(one.getDeclaredMethods()));
        return Stream.concat(Arrays.stream(type.getMethods()), declared)
            .filter(one -> one.getName().equals(name))
            .map(one -> MethodType.methodType(one.getReturnType(), one.getParameterTypes()))
            .anyMatch(wanted::equals);
      } catch (ClassNotFoundException | TypeNotPresentException e) {
        return false;
      }
    }
  }

  private static List<Call> calls(Path classFile) throws IOException {
    ClassReader reader = new ClassReader(Files.readAllBytes(classFile));
    char[] buffer = new char[reader.getMaxStringLength()];
    List<Call> calls = new ArrayList<>();
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      if (at > 0 && METHOD_TAGS.contains(reader.readByte(at - 1))) {
        int named = reader.getItem(reader.readUnsignedShort(at + 2));
        calls.add(
            new Call(
                reader.readClass(at, buffer),
                reader.readUTF8(named, buffer),
                reader.readUTF8(named + 2, buffer)));
      }
    }
    return calls;
  }

  /** This reaches the calls that no test of this version happens to make. */
  @Test
  void everyCallToSparkAndScalaLinks() throws IOException, URISyntaxException {
    Path classes =
        Path.of(Internals.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Call> calls = new ArrayList<>();
    try (Stream<Path> files = Files.list(classes.resolve("dev/dashpot/spark"))) {
      for (Path file : files.toList()) {
        calls.addAll(calls(file));
      }
    }
    assertThat(calls)
        .filteredOn(call -> call.owner.matches("(org/apache|scala|dev/dashpot/spark)/.*"))
        .hasSizeGreaterThan(100)
        .filteredOn(call -> !call.links())
        .isEmpty();
    assertThat(new Call("org/apache/spark/SparkContext", "version", "()I").links()).isFalse();
  }

  @Test
  void aSparkThatLacksSomethingIsRefusedByName() {
    Internals.check();
    List<Need> missing =
        Internals.missing(
            List.of(
                new Need("rdd.RDD", "count()"),
                new Need("rdd.RDD", "count(int)"),
                new Need("rdd.Gone", "new()")));
    assertThat(missing).hasSize(2);
    assertThatThrownBy(() -> Internals.refuseIfAny(missing))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("lacks count(int) in org.apache.spark.rdd.RDD");
  }
}
