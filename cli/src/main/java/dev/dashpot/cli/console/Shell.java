package dev.dashpot.cli.console;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes commands and flags as a person would type them into a POSIX shell. */
public final class Shell {
  private static final String END_OF_FLAGS = "--";

  private Shell() {}

  /**
   * Says what {@code --auto} did, as flags that would repeat it. Each is one argument, as in
   * "--drop=id".
   */
  public static String chosen(List<String> flags, String cause) {
    return "--auto chose " + line(words(flags)) + " (" + Text.oneLine(cause) + ")";
  }

  /**
   * The command that was typed, with more flags. Each replaces its like, unless it can be repeated.
   */
  static String amended(CommandSpec command, List<String> typed, List<String> flags) {
    Set<OptionSpec> replaced = new HashSet<>();
    for (String flag : flags) {
      OptionSpec option = optionOf(command, flag);
      if (option != null && !option.isMultiValue()) {
        replaced.add(option);
      }
    }
    List<String> words = new ArrayList<>(List.of("dashpot"));
    int at = 0;
    while (at < typed.size() && !typed.get(at).equals(END_OF_FLAGS)) {
      OptionSpec option = optionOf(command, typed.get(at));
      boolean valueFollows =
          option != null
              && option.arity().min() > 0
              && command.optionsMap().containsKey(typed.get(at));
      int end = Math.min(typed.size(), at + (valueFollows ? 2 : 1));
      if (!replaced.contains(option)) {
        words.addAll(typed.subList(at, end));
      }
      at = end;
    }
    words.addAll(words(flags));
    words.addAll(typed.subList(at, typed.size()));
    return line(words);
  }

  private static @Nullable OptionSpec optionOf(CommandSpec command, String word) {
    return command.optionsMap().get(word.split("=", 2)[0]);
  }

  /** A value stands apart from its flag, unless it might pass for a flag itself. */
  private static List<String> words(List<String> flags) {
    return flags.stream()
        .distinct()
        .flatMap(
            flag -> flag.matches("[^=]*=-.*") ? Stream.of(flag) : Stream.of(flag.split("=", 2)))
        .toList();
  }

  private static String line(List<String> words) {
    return words.stream()
        .map(
            word ->
                word.matches("[\\w./:,+@%-][\\w./:=,+@%-]*")
                    ? word
                    : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
