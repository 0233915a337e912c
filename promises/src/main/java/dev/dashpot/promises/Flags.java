package dev.dashpot.promises;

import dev.dashpot.cli.console.UnusableFlags;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The flags, as command lines that the parser takes. Only the parser is asked, so a flag may change
 * its Java type or take more values, and nothing is run.
 */
final class Flags {
  private static final String FILE = "FILE";
  private static final List<String> NUMBERS = List.of("0", "0.5", "1", "2", "1e3");

  private final Map<String, CommandLine> parsers = new HashMap<>();

  /** A line for each name of each flag, hidden ones too. "a|b" stands for each of those values. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (CommandSpec command : commands()) {
      int least = command.positionalParameters().stream().mapToInt(one -> one.arity().min()).sum();
      String files = (" " + FILE).repeat(command.positionalParameters().size());
      lines.add(command.name() + (" " + FILE).repeat(least));
      for (OptionSpec flag : usable(command)) {
        for (String use : uses(command.name(), flag, files)) {
          // Files come last, where a switch that starts to take a value would swallow one.
          lines.add(command.name() + " " + use + files);
        }
      }
    }
    return lines;
  }

  /** Those of bench and profile are left out: how long and on what they measure may change. */
  List<String> defaults() {
    List<String> defaults = new ArrayList<>();
    for (CommandSpec command : commands()) {
      for (OptionSpec flag : usable(command)) {
        Object value = flag.defaultValue() != null ? flag.defaultValue() : flag.initialValue();
        boolean unset = value == null || value.equals(false) || value.equals(List.of());
        if (!unset
            && !Call.IN_BENCH.contains(command.name())
            && !flag.longestName().equals("--threads")) {
          defaults.add(command.name() + " " + flag.longestName() + " " + spelling(value));
        }
      }
    }
    return defaults;
  }

  /** Why the parser refuses one of {@link #lines}, for each value that it refuses. */
  List<String> refusals(String line) {
    String values =
        Stream.of(line.split(" ")).filter(word -> word.contains("|")).findAny().orElse("");
    return Stream.of(values.split("\\|"))
        .map(value -> line.replace(values, value))
        .flatMap(one -> refusal(one).map(why -> one + ": " + why).stream())
        .toList();
  }

  private Optional<String> refusal(String line) {
    List<String> words = List.of(line.split(" "));
    ParseResult result;
    try {
      result = parser(words.get(0)).parseArgs(words.toArray(String[]::new)).subcommand();
    } catch (ParameterException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
    if (result == null || !result.unmatched().isEmpty()) {
      return Optional.of("an argument is ignored");
    }
    List<String> files =
        result.matchedPositionalsSet().stream()
            .flatMap(positional -> positional.originalStringValues().stream())
            .toList();
    return files.equals(Collections.nCopies(Collections.frequency(words, FILE), FILE))
        ? Optional.empty()
        : Optional.of("the files are taken to be " + files);
  }

  private List<String> uses(String command, OptionSpec flag, String files) {
    List<String> uses = new ArrayList<>();
    String name = flag.longestName();
    if (flag.arity().max() == 0 || flag.typeInfo().isBoolean()) {
      uses.addAll(List.of(flag.names()));
      if (flag.negatable()) {
        uses.add(flag.command().negatableOptionTransformer().makeNegative(name, flag.command()));
      }
      return uses;
    }
    List<String> values =
        candidates(flag.auxiliaryTypes()[0]).stream()
            .filter(value -> refusal(command + " " + name + " " + value + files).isEmpty())
            .toList();
    if (values.isEmpty()) {
      throw new IllegalStateException("no candidate value suits " + command + " " + name);
    }
    Stream.of(flag.names()).forEach(one -> uses.add(one + " " + String.join("|", values)));
    String first = values.get(0);
    if (flag.isMultiValue()) {
      uses.add(name + " " + first + " " + name + " " + first);
    }
    if (!flag.splitRegex().isEmpty()) {
      uses.add(name + " " + first + flag.splitRegex() + first);
    }
    return uses;
  }

  private static List<String> candidates(Class<?> type) {
    if (type.isEnum()) {
      Stream<String> names = Stream.of(type.getEnumConstants()).map(Flags::spelling);
      return names.flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT))).toList();
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return NUMBERS;
    }
    // Text is judged after parsing, so the recorded calls cover it.
    return type.getName().startsWith("java.") ? List.of("text") : List.of("1", "a=1", "-inf");
  }

  private static String spelling(Object value) {
    if (value instanceof Collection<?> values) {
      return String.join("|", values.stream().map(Flags::spelling).toList());
    }
    try {
      return String.valueOf(
          value instanceof Enum<?> constant
              ? constant.getDeclaringClass().getMethod("id").invoke(constant)
              : value);
    } catch (ReflectiveOperationException noId) {
      return value.toString();
    }
  }

  private static List<OptionSpec> usable(CommandSpec command) {
    List<String> unusable = UnusableFlags.of(command);
    return command.options().stream().filter(one -> !unusable.contains(one.longestName())).toList();
  }

  private List<CommandSpec> commands() {
    return parser("").getSubcommands().keySet().stream()
        .filter(name -> !name.equals("help"))
        .flatMap(name -> Stream.ofNullable(parser(name).getSubcommands().get(name)))
        .map(CommandLine::getCommandSpec)
        .toList();
  }

  private CommandLine parser(String command) {
    return parsers.computeIfAbsent(
        command, name -> new CommandLine(Call.dashpot(name, OutputStream.nullOutputStream())));
  }
}
