package dev.dashpot.io.common;

/** A column of a table: its name, and its position from 0. */
public record Place(String name, int position) {
  /** Such as "column 3 (age)". */
  public String describe() {
    String number = Integer.toString(position + 1);
    return "column "
        + number
        + (name.equals("column" + number) ? "" : " (" + Texts.show(name) + ")");
  }

  /** The flag with this column as its value, as it would be typed. */
  public String asValueOf(String flag) {
    return flag + " " + Texts.forShell(reference());
  }

  /** The same, as one argument. */
  public String asArgumentOf(String flag) {
    return flag + "=" + reference();
  }

  /** The name, or the number where the name cannot be printed as it is. */
  private String reference() {
    return Texts.show(name).equals(name) ? name : Integer.toString(position + 1);
  }
}
