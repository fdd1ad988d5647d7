package org.chifit.solver.ojalgo;

import java.util.ArrayList;
import java.util.List;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** Anderson acceleration of s ← s + step(s), undone whenever it makes the step longer. */
final class Extrapolation {
  private static final int MEMORY = 10;

  private final List<double[]> imageChanges = new ArrayList<>();
  private final List<double[]> stepChanges = new ArrayList<>();
  private double @Nullable [] lastImage;
  private double[] lastStep = new double[0];

  /** Forgets the past, as is needed when the map changes. */
  void reset() {
    imageChanges.clear();
    stepChanges.clear();
    lastImage = null;
  }

  /** Where to go from s, at which the plain iteration takes this step. */
  double[] next(double[] s, double[] step) {
    double[] image = Vectors.plus(s, 1, step);
    double[] earlier = lastImage;
    if (earlier != null) {
      if (!stepChanges.isEmpty() && !(Vectors.norm(step) <= Vectors.norm(lastStep))) {
        reset();
        return earlier;
      }
      if (stepChanges.size() == MEMORY) {
        imageChanges.remove(0);
        stepChanges.remove(0);
      }
      imageChanges.add(Vectors.plus(image, -1, earlier));
      stepChanges.add(Vectors.plus(step, -1, lastStep));
    }
    lastImage = image;
    lastStep = step;
    return stepChanges.isEmpty() ? image : combine(image, step);
  }

  private double[] combine(double[] image, double[] step) {
    int size = stepChanges.size();
    R064Store gram = R064Store.FACTORY.make(size, size);
    R064Store right = R064Store.FACTORY.make(size, 1);
    double scale = Vectors.dot(step, step);
    for (int i = 0; i < size; i++) {
      right.set(i, Vectors.dot(stepChanges.get(i), step) / scale);
      for (int j = 0; j <= i; j++) {
        double product = Vectors.dot(stepChanges.get(i), stepChanges.get(j)) / scale;
        gram.set(i, j, product);
        gram.set(j, i, product);
      }
      // The ridge bounds the weights where the iteration drifts with a constant step.
      gram.add(i, i, 1e-8 * (1 + gram.doubleValue(i, i)));
    }
    Cholesky<Double> cholesky = Cholesky.R064.make(gram);
    if (!(scale > 0) || !cholesky.decompose(gram)) {
      return image;
    }
    MatrixStore<Double> weights = cholesky.getSolution(right);
    double[] result = image;
    for (int i = 0; i < size; i++) {
      result = Vectors.plus(result, -weights.doubleValue(i), imageChanges.get(i));
    }
    return result;
  }
}
