package org.chifit.estimate;

import org.chifit.Heap;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurements;

/** Refuses a fit that Java's heap cannot hold, before any of its work is done. */
final class MemoryNeed {
  private MemoryNeed() {}

  /** The bytes that a fit holds at its peak, from its count of arrays of either length. */
  static long of(Dataset data, Method method) {
    long coordinates = 1L << (2 * (data.inputQubits() + data.fittedQubits()));
    int matrices =
        switch (method) {
          case LINEAR, PROJECTED -> 16;
          case COMPRESSED_SENSING -> 85;
          default -> 55;
        };
    boolean copiesRows =
        method == Method.MAXIMUM_LIKELIHOOD || method == Method.WEIGHTED_LEAST_SQUARES;
    return Double.BYTES * (matrices * coordinates + (copiesRows ? 42L : 7L) * data.equations());
  }

  static void require(Dataset data, Method method) {
    Measurements.requireFittable(data.measurements().get(0));
    long need = of(data, method);
    if (need > Heap.size()) {
      long least = of(data, Method.PROJECTED);
      String lighter = ", or use the method projected, which needs " + Heap.inMegabytes(least);
      throw Heap.shortage(
          need, "this fit needs", Heap.ENLARGE + (least <= Heap.size() ? lighter : ""));
    }
  }
}
