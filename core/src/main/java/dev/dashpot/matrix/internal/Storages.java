package dev.dashpot.matrix.internal;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.storage.Storage;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/** How the library reaches a matrix's arrays, without a public method that would show them. */
public final class Storages {
  private static final MethodHandle VISIT = find();

  private Storages() {}

  private static MethodHandle find() {
    MethodType type =
        MethodType.methodType(void.class, int.class, int.class, Storage.Visitor.class);
    try {
      return MethodHandles.privateLookupIn(Matrix.class, MethodHandles.lookup())
          .findVirtual(Matrix.class, "visit", type);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("Matrix has no visit", missing);
    }
  }

  /** Hands the blocks that hold rows [from, to) to a visitor. */
  public static void visit(Matrix x, int from, int to, Storage.Visitor visitor) {
    try {
      VISIT.invokeExact(x, from, to, visitor);
    } catch (RuntimeException | Error thrown) {
      throw thrown;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }

  /** The cells that a row stores, and their columns. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entries(int[] columns, double[] values) {}

  /** Returns a copy of one row. */
  public static Entries entries(Matrix x, int row) {
    List<Entries> found = new ArrayList<>();
    visit(
        x,
        row,
        row + 1,
        (storage, firstRow, from, to) -> {
          Entries own =
              new Entries(new int[storage.length(from)], new double[storage.length(from)]);
          storage.copyColumns(from, own.columns, 0);
          storage.copyValues(from, own.values, 0);
          found.add(own);
        });
    return found.get(0);
  }
}
