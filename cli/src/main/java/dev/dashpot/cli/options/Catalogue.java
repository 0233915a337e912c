package dev.dashpot.cli.options;

import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.plugin.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The methods that one command can name: the built-in ones, and those of its plug-ins. */
public final class Catalogue {
  /** The name that stands for every method, in a command that takes several. */
  public static final String ALL = "all";

  /** By the class's simple name, and by the name that the schedule gives itself. */
  private final Map<String, MethodChoice> loaded = new LinkedHashMap<>();

  public Catalogue(List<Path> plugins) throws IOException {
    for (Path file : plugins) {
      for (Plugin plugin : Plugin.load(file)) {
        MethodChoice choice = new MethodChoice(plugin.name(), plugin, false);
        for (String name : List.of(plugin.className(), plugin.name())) {
          boolean taken = MethodChoice.ids().contains(name) || name.equals(ALL);
          if (taken || !loaded.computeIfAbsent(name, unused -> choice).equals(choice)) {
            throw new IllegalArgumentException(
                file + ": another method already has the name '" + name + "'");
          }
        }
      }
    }
  }

  public List<MethodChoice> plugins() {
    return loaded.values().stream().distinct().toList();
  }

  /** Case is ignored, unless it tells a plug-in's {@code Nesterov} from the built-in one. */
  public MethodChoice find(String name) {
    MethodChoice exact = loaded.get(name);
    String lower = name.toLowerCase(Locale.ROOT);
    if (exact != null) {
      return exact;
    } else if (MethodChoice.ids().contains(lower)) {
      return MethodChoice.builtIn(lower);
    }
    for (Map.Entry<String, MethodChoice> entry : loaded.entrySet()) {
      if (entry.getKey().equalsIgnoreCase(name)) {
        return entry.getValue();
      }
    }
    List<String> names = new ArrayList<>(MethodChoice.ids());
    names.addAll(loaded.keySet());
    throw new UsageException(
        Text.oneLine(
            "Invalid value for option '--method': '"
                + name
                + "' is not one of "
                + String.join(", ", names)));
  }
}
