package dev.dashpot.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.bench.data.RawFile;
import dev.dashpot.bench.run.Machine;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Prints the model that {@code FitBenchmark} finds on a {@link RawFile}, and the optimum, as JSON
 * for {@code bench/scikit-learn.py} to judge. It times nothing.
 */
public final class Coefficients {
  private Coefficients() {}

  /** Takes the file, the loss, the columns, l1 and l2. */
  public static void main(String[] words) throws IOException {
    Data data = RawFile.read(Path.of(words[0]), Loss.of(words[1]), Integer.parseInt(words[2]));
    Problem problem =
        data.problem(new Penalty(Double.parseDouble(words[3]), Double.parseDouble(words[4])));
    Map<String, Object> answer =
        Map.of(
            "machine", Machine.describe(),
            "fit", rows(problem.fit(Solver.create().withTolerance(Goal.GAP)).model()),
            "optimum", rows(Goal.reference(problem).model()));
    System.out.println(new ObjectMapper().writeValueAsString(answer));
  }

  private static List<double[]> rows(Model model) {
    return IntStream.range(0, model.outputs()).mapToObj(k -> Goal.point(model, k)).toList();
  }
}
