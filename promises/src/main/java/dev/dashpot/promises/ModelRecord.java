package dev.dashpot.promises;

import dev.dashpot.io.ModelFile;
import dev.dashpot.io.SavedModel;
import dev.dashpot.linear.Model;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A folder with a model that a release saved, and what it made of it. It is named as the data. */
record ModelRecord(Path folder) {
  String data() {
    return folder.getFileName().toString();
  }

  Path model() {
    return folder.resolve("model.json");
  }

  Path contents() {
    return folder.resolve("contents.txt");
  }

  Path predictions(boolean margins) {
    return folder.resolve(margins ? "margins.csv" : "predictions.csv");
  }

  /** All that Java can read from the model. */
  List<String> facts() throws IOException {
    SavedModel saved = ModelFile.load(model());
    Model model = saved.model();
    List<String> facts = new ArrayList<>();
    facts.add("loss " + model.loss().id());
    facts.add("l1 and l2 " + exactly(saved.l1(), saved.l2()));
    facts.add("label " + saved.schema().labelName());
    facts.add("features " + saved.schema().featureNames());
    facts.add("classes " + exactly(model.classes()));
    facts.add(
        "class names "
            + DoubleStream.of(model.classes()).mapToObj(saved.schema()::labelText).toList());
    for (int output = 0; output < model.outputs(); output++) {
      facts.add("intercept " + output + " " + exactly(model.intercept(output)));
      facts.add("coefficients " + output + " " + exactly(model.coefficients(output)));
    }
    return facts;
  }

  /** Runs a command line in which "@model.json" is this model. */
  Call run(String line, Path scratch) throws IOException {
    Path work = Call.folderIn(scratch);
    Files.copy(model(), work.resolve("model.json"));
    return Call.run(line, work);
  }

  Call predict(boolean margins, Path scratch) throws IOException {
    return run("predict @model.json @" + data() + (margins ? " --margins" : ""), scratch);
  }

  /** 17 digits fix a double. Double.toString has changed its digits between JDKs. */
  private static List<BigDecimal> exactly(double... values) {
    return DoubleStream.of(values)
        .mapToObj(value -> new BigDecimal(value).round(new MathContext(17)))
        .toList();
  }
}
