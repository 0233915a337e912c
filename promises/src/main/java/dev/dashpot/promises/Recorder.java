package dev.dashpot.promises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the record of the modules beside this one. .ci/record-release runs it. */
public final class Recorder {
  /** The data of each saved model, and the flags of its fit. */
  private static final Map<String, String> MODELS =
      Map.of(
          "houses.csv",
              "--drop id --weights weight --offset base --categorical rooms --missing impute",
          "votes.csv", "--standardize --l1 0.01 --l2 0.1",
          "leaves.csv", "--l2 0.1",
          "signs.svm", "--l1 0.02 --l2 0.01");

  private Recorder() {}

  /** Takes the new folder of the record. */
  public static void main(String[] arguments) throws IOException {
    Release release = new Release(Path.of(arguments[0]));
    Path scratch = Files.createTempDirectory(Path.of("target"), "calls");
    Files.createDirectories(release.stubs());
    for (Map.Entry<String, String> source : new Stubs(Library.api()).sources().entrySet()) {
      Files.writeString(release.stubs().resolve(source.getKey() + ".txt"), source.getValue());
    }
    Files.write(release.modules(), Library.moduleFacts());
    Files.write(release.enums(), Library.enumFacts());
    Files.write(release.flags(), new Flags().lines());
    Files.write(release.defaults(), new Flags().defaults());
    Files.write(release.words(), Outputs.words());
    Files.write(release.calls(), transcript(scratch));
    for (Map.Entry<String, String> fit : MODELS.entrySet()) {
      save(new ModelRecord(release.models().resolve(fit.getKey())), fit.getValue(), scratch);
    }
  }

  /** Each call, and indented below it the facts of its outcome. */
  private static List<String> transcript(Path scratch) throws IOException {
    List<String> transcript = new ArrayList<>();
    for (String line : Release.lines(Path.of("calls.txt"))) {
      transcript.add(line);
      Outputs.facts(Call.run(line, Call.folderIn(scratch)))
          .forEach(fact -> transcript.add("  " + fact));
    }
    return transcript;
  }

  private static void save(ModelRecord record, String flags, Path scratch) throws IOException {
    Path work = Call.folderIn(scratch);
    Call.run("fit @" + record.data() + " --model @model.json " + flags, work).result();
    Files.createDirectories(record.folder());
    Files.copy(work.resolve("model.json"), record.model());
    Files.write(record.contents(), record.facts());
    for (boolean margins : new boolean[] {false, true}) {
      Files.writeString(record.predictions(margins), record.predict(margins, scratch).result());
    }
  }
}
