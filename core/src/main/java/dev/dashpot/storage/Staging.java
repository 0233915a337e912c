package dev.dashpot.storage;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import java.util.Arrays;

/**
 * One thread's copy of a block of rows that lie outside the heap. It stays in that core's cache.
 */
final class Staging {
  /** Where each listed row lies in the copy. */
  final int[] places = new int[Block.CAPACITY + RowList.GROUP];

  /** The runs of consecutive rows, each of which is one bulk copy. */
  final int[] firsts = new int[Block.CAPACITY];

  int runs;

  private final int[] runPlaces = new int[Block.CAPACITY + 1];
  private final int columns;
  private final DenseStorage.Doubles doubles;
  private final DenseStorage.Floats floats;

  Staging(int columns) {
    this.columns = columns;
    doubles = DenseStorage.of(new double[0], 0, columns);
    floats = DenseStorage.of(new float[0], 0, columns);
  }

  /** Copies the listed rows, which may take turns among the streams of {@link RowOrder#all}. */
  DenseStorage copy(BufferStorage source, int[] list, int count) {
    int streams = count > 1 && list[1] == list[0] + 1 ? 1 : RowList.GROUP;
    int place = 0;
    runs = 0;
    for (int stream = 0; stream < streams; stream++) {
      for (int i = stream; i < count; i += streams) {
        if (i == stream || list[i] != list[i - streams] + 1) {
          firsts[runs] = list[i];
          runPlaces[runs++] = place;
        }
        places[i] = place++;
      }
    }
    runPlaces[runs] = count;
    return source.copyRuns(this);
  }

  int place(int run) {
    return runPlaces[run];
  }

  int length(int run) {
    return runPlaces[run + 1] - runPlaces[run];
  }

  private int cells() {
    return place(runs) * columns;
  }

  /** Returns room for the rows, and the zeros that a padded read of the last one meets. */
  DenseStorage.Doubles doubles() {
    if (doubles.values.length < cells() + Kernel.PADDING) {
      doubles.moveTo(new double[cells() + Kernel.PADDING], Block.CAPACITY);
    }
    Arrays.fill(doubles.values, cells(), cells() + Kernel.PADDING, 0);
    return doubles;
  }

  DenseStorage.Floats floats() {
    if (floats.values.length < cells() + Kernel.PADDING) {
      floats.moveTo(new float[cells() + Kernel.PADDING], Block.CAPACITY);
    }
    Arrays.fill(floats.values, cells(), cells() + Kernel.PADDING, 0);
    return floats;
  }
}
