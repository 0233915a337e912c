package dev.dashpot.io;

import dev.dashpot.linear.Model;

/**
 * A model with all that is needed to apply it to another file. Immutable and safe to share.
 *
 * @param schema that of the data to which it was fitted
 * @param l1 kept for the record, like {@code l2}; prediction uses neither
 */
public record SavedModel(Model model, Schema schema, double l1, double l2) {
  /**
   * Checks that the parts belong together.
   *
   * @throws IllegalArgumentException if they do not, or a penalty is negative or not finite
   */
  public SavedModel {
    if (model.columns() != schema.features()) {
      throw new IllegalArgumentException(
          "the model has " + model.columns() + " columns, but the schema has " + schema.features());
    }
    if (schema.hasTextLabel() && !model.loss().hasClasses()) {
      throw new IllegalArgumentException("squared loss cannot have a text label");
    }
    for (double label : model.classes()) {
      String unused = schema.labelText(label);
    }
    if (!(l1 >= 0 && l2 >= 0) || Double.isInfinite(l1) || Double.isInfinite(l2)) {
      throw new IllegalArgumentException(
          "the penalties must be finite and not negative, but are " + l1 + " and " + l2);
    }
  }
}
