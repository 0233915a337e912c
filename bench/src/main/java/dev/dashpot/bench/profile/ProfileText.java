package dev.dashpot.bench.profile;

import static dev.dashpot.cli.console.Numbers.count;
import static dev.dashpot.cli.console.Numbers.duration;
import static dev.dashpot.cli.console.Numbers.figure;
import static dev.dashpot.cli.console.Numbers.percent;

import dev.dashpot.bench.profile.Profile.Part;
import dev.dashpot.bench.profile.Profile.Time;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.TextTable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;

/** A profile as tables and sentences. */
record ProfileText(Part whole, PrintWriter out) {
  // The classes after these seldom reach one per cent.
  private static final int CLASSES_SHOWN = 12;

  static String of(Profile profile) {
    StringWriter text = new StringWriter();
    var printer = new ProfileText(profile.timing().phases().get(0), new PrintWriter(text));
    printer.opening(profile.data(), profile.start());
    printer.parts("phase", profile.timing().phases());
    printer.parts("work", profile.timing().work());
    printer.roofline(profile.timing().rooflines());
    printer.classes(profile.samples());
    printer.closing(profile.timing().bound());
    return text.toString();
  }

  private void opening(Profile.Data data, Profile.Start start) {
    out.println(start.machine());
    out.printf(Locale.ROOT, "%,d x %,d in ", data.rows(), data.features());
    out.println(figure(data.bytes() / 1e6) + " MB, " + data.loss() + " loss: " + start.status());
    out.print("Loading took " + duration(start.loadSeconds()));
    out.println(", and the first fit, in a cold JVM, " + duration(start.coldSeconds()) + ".");
  }

  private void parts(String kind, List<Part> parts) {
    String headings = kind + ",passes,serial,work for,threads,time,share,speed-up,Karp-Flatt";
    TextTable table = new TextTable(headings.split(",", -1));
    for (Part part : parts) {
      Amdahl amdahl = part.amdahl();
      table.cells(part.name(), Numbers.passes(part.passes()));
      table.cells(percent(amdahl.serialShare().value()), "" + Math.round(amdahl.parallelism()));
      for (int i = 0; i < part.times().size(); i++) {
        Time time = part.times().get(i);
        double share = time.seconds().value() / whole.times().get(i).seconds().value();
        table.cells("" + time.threads(), time.seconds().format(Numbers::duration), percent(share));
        table.row(time.speedUp().format(), i == 0 ? "" : percent(time.karpFlatt()));
      }
    }
    out.printf("%nTime by %s, in warm fits, with 95%% intervals%n", kind);
    table.print(out);
  }

  private void roofline(List<Roofline> rooflines) {
    String headings = "work,threads,GB/s,bare read GB/s,Gflop/s,peak Gflop/s,of the roof";
    TextTable table = new TextTable(headings.split(",", -1));
    for (Roofline on : rooflines) {
      for (Roofline.Point point : on.points()) {
        String bytes = figure(point.gflops().value() / point.intensity());
        table.cells(point.work().id(), "" + on.threads(), bytes, on.bandwidth().format());
        table.row(point.gflops().format(), on.peak().format(), percent(point.shareOfRoof()));
      }
    }
    out.printf("%nThe roofline%n");
    table.print(out);
  }

  private void classes(Profile.Samples samples) {
    TextTable table = new TextTable("class", "share");
    samples.byClass().entrySet().stream()
        .limit(CLASSES_SHOWN)
        .forEach(of -> table.row(of.getKey(), percent((double) of.getValue() / samples.total())));
    String total = count(samples.total(), samples.event() + " sample");
    out.printf("%nBy class, %s of %s%n", total, samples.sampler());
    table.print(out);
  }

  private void closing(String bound) {
    Amdahl amdahl = whole.amdahl();
    String serial =
        percent(amdahl.serialShare().value()) + " ± " + percent(amdahl.serialShare().error());
    String threads = count(Math.round(amdahl.parallelism()), "thread");
    out.printf("%nThe serial share is %s, and the rest has work for %s.%n", serial, threads);
    out.print("That allows a speed-up of " + figure(amdahl.speedUpOn(8)) + " on 8 cores and ");
    out.println(figure(amdahl.speedUpOn(64)) + " on 64; bandwidth may cap it sooner.");
    out.println(bound);
  }
}
