package dev.dashpot.io.table;

import dev.dashpot.io.Missing;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.FloatRounding;
import dev.dashpot.io.rows.Loaded;
import java.io.IOException;
import java.util.List;

/** Reads a whole table, in one pass. Categories are kept as codes until it has ended. */
public final class TableReader {
  private TableReader() {}

  public static Loaded read(Table table, Options options) throws IOException {
    Outline outline = table.outline();
    Report report = outline.report();
    Roles roles = new Roles(outline, options);
    Gathered gathered = new Gathered(outline, options, roles);
    table.read(plan(outline, options, roles), gathered);
    gathered.finish();

    FeatureEncoder encoder = new FeatureEncoder(outline, options, roles, gathered);
    int kept = encoder.survey();
    if (roles.weights != null) {
      report.note("weights " + Texts.show(roles.weights.place().name()));
    }
    if (roles.offset != null) {
      report.note("offset " + Texts.show(roles.offset.place().name()));
    }
    gathered.noteLines();
    new LostRows(outline, options, roles, gathered).account(kept);
    List<Encoding.Input> inputs = encoder.inputs();
    double[] y = encoder.keptRows(gathered.labels.drain());
    Levels labelTexts = gathered.levels.get(roles.label.place().position());
    Encoding encoding =
        new Encoding.Table(
            outline.width(),
            outline.hasHeader(),
            options.decimalMark,
            outline.missingWords(),
            inputs,
            new LabelCoder(outline, roles.label, options.positive).recode(y, labelTexts),
            roles.offset == null ? null : roles.offset.place());
    Loaded.Rows rows =
        new Loaded.Rows(
            encoder.encode(inputs),
            y,
            roles.weights == null ? null : encoder.keptRows(gathered.weights.drain()),
            roles.offset == null ? null : encoder.keptRows(gathered.offsets.drain()),
            null);
    if (options.floats) {
      FloatRounding.warnOfCoarseColumns(rows.features(), encoding.featureNames(), report);
    }
    String form =
        outline.form().description() + (gathered.hasDecimalCommas() ? ", decimal commas" : "");
    return new Loaded(
        outline.form().file(),
        form,
        rows,
        encoding,
        roles.isDeclaredCategorical(roles.label),
        report);
  }

  private static Plan plan(Outline outline, Options options, Roles roles) {
    Plan.Rules rules =
        new Plan.Rules(
            options.decimalMark,
            options.decimalMark,
            outline.form().pointsMayGroup(),
            outline.missingWords(),
            options.floats,
            options.missing == Missing.REFUSE,
            false);
    return new Plan(roles.columns, roles.features.size(), List.of(), rules);
  }
}
