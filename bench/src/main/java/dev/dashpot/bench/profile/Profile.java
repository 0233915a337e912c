package dev.dashpot.bench.profile;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.dashpot.bench.profile.Ledger.Account;
import dev.dashpot.cli.timing.Estimate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** All that the command reports. The names of the components are the JSON's keys, so keep them. */
record Profile(Data data, Start start, Samples samples, Timing timing) {
  record Data(int rows, int features, boolean sparse, long bytes, String loss) {}

  record Start(String machine, double loadSeconds, double coldSeconds, String status) {}

  record Samples(String sampler, String event, long total, Map<String, Long> byClass) {}

  /** The first of the phases is the whole fit. */
  record Timing(List<Part> phases, List<Part> work, List<Roofline> rooflines, String bound) {
    /** The verdict is for the most threads that have a core each. */
    static Timing of(List<List<Trial>> trials, Data data, int cores) {
      Ledger first = trials.get(0).get(0).ledger();
      List<Part> phases = new ArrayList<>(List.of(Part.of("whole fit", Ledger.ALL, trials)));
      first
          .all(Account::phase)
          .forEach(p -> phases.add(Part.of(p, at -> p.equals(at.phase()), trials)));
      var work = first.all(Account::work).sorted().map(w -> Part.of(w.id(), w::isOf, trials));
      var rooflines = trials.stream().map(turns -> Roofline.of(turns, data.bytes())).toList();
      int judged = (int) rooflines.stream().filter(on -> on.threads() <= cores).count() - 1;
      String bound = rooflines.get(judged).verdict(trials.get(judged), data.sparse());
      return new Timing(phases, work.toList(), rooflines, bound);
    }
  }

  record Part(String name, double passes, Amdahl amdahl, List<Time> times) {
    static Part of(String name, Predicate<Account> part, List<List<Trial>> trials) {
      List<Trial> one = trials.get(0);
      List<Time> times = trials.stream().map(turns -> Time.of(part, turns, one)).toList();
      return new Part(name, one.get(0).ledger().cost(part).passes(), Amdahl.of(one, part), times);
    }
  }

  /** The last is the serial share that would explain the speed-up (Karp and Flatt, 1990). */
  record Time(int threads, Estimate seconds, Estimate speedUp, double karpFlatt) {
    static Time of(Predicate<Account> part, List<Trial> turns, List<Trial> oneThread) {
      int threads = turns.get(0).threads();
      Estimate speedUp = Estimate.pairedRatio(oneThread, turns, turn -> turn.seconds(part));
      double karpFlatt = (threads / speedUp.value() - 1) / (threads - 1);
      return new Time(threads, Estimate.mean(turns, t -> t.seconds(part)), speedUp, karpFlatt);
    }
  }

  /** On one line, with null for a number that is not finite. */
  String json() throws IOException {
    var mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    // Jackson writes such a number in quotes. Quotes within a text are escaped, and do not match.
    return mapper.writeValueAsString(this).replaceAll("(?<=\\w\":)\"(NaN|-?Infinity)\"", "null");
  }
}
