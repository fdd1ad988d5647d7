package org.chifit.estimate.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.estimate.FitRun;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Chooses ε by five-fold cross-validation, with no randomness. What is validated is τ in ε² = r₀² +
 * mτ², for m equations of least residual r₀: one τ is feasible for every fold and for the whole.
 */
final class CrossValidation {
  /** Designs repeat with periods of 2, 3, 4 or 7 rows, so every fifth row is a fair sample. */
  private static final int FOLDS = 5;

  private static final int MOST_HALVINGS = 16;

  /** Held-out errors closer than this factor count as equal, since folds are solved roughly. */
  private static final double TIE = 1.002;

  private CrossValidation() {}

  /** Halves τ until the held-out error has been worse twice, then tries √2 to either side. */
  static double epsilon(FitRun job, EpsilonSearch.Bounded method) {
    List<Fold> folds = split(job, method);
    double[] values = job.leastSquares().values();
    double excess = Math.sqrt(Vectors.dot(values, values) / values.length);
    // Stopped before its first answer, the search gives the least ε, which assumes nothing.
    double best = 0;
    double leastError = Double.POSITIVE_INFINITY;
    int worse = 0;
    for (int step = 0; step < MOST_HALVINGS && worse < 2 && !job.mustStop(); step++) {
      excess /= 2;
      double error = error(job, folds, excess);
      worse = error > TIE * leastError ? worse + 1 : 0;
      if (error <= leastError) {
        leastError = error;
        best = excess;
      }
    }
    for (double neighbour : new double[] {best / Math.sqrt(2), best * Math.sqrt(2)}) {
      double error = error(job, folds, neighbour);
      if (error < leastError) {
        leastError = error;
        best = neighbour;
      }
    }
    return EpsilonSearch.above(job.leastResidual(), best, values.length);
  }

  /** NaN if a limit comes first. */
  private static double error(FitRun job, List<Fold> folds, double excess) {
    double sum = 0;
    for (Fold fold : folds) {
      sum += job.mustStop() ? 0 : fold.squaredError(excess);
    }
    return job.mustStop() ? Double.NaN : sum;
  }

  /** Deals the measurements out in the order of their labels, so that a file's order is moot. */
  private static List<Fold> split(FitRun job, EpsilonSearch.Bounded method) {
    Dataset data = job.data();
    if (data.size() < 2) {
      throw new BadInputException(
          "one measurement is too few to choose ε by cross-validation; give the noise or ε");
    }
    List<String> labels = data.measurements().stream().map(Measurement::label).toList();
    List<Integer> order =
        IntStream.range(0, data.size()).boxed().sorted(Comparator.comparing(labels::get)).toList();
    int count = Math.min(FOLDS, data.size());
    List<Fold> folds = new ArrayList<>();
    for (int fold = 0; fold < count; fold++) {
      FitRun training = job.rehearsal(data.subset(deal(order, count, fold, false)));
      folds.add(new Fold(training, method, data.subset(deal(order, count, fold, true))));
    }
    return folds;
  }

  private static int[] deal(List<Integer> order, int count, int fold, boolean heldOut) {
    return IntStream.range(0, order.size())
        .filter(place -> (place % count == fold) == heldOut)
        .map(order::get)
        .toArray();
  }

  private static final class Fold {
    private final FitRun training;
    private final EpsilonSearch.Family family;
    private final Problem heldOut;
    private @Nullable Solution last;

    Fold(FitRun training, EpsilonSearch.Bounded method, Dataset test) {
      this.training = training;
      family = method.family(training);
      CoefficientMatrix phi = CoefficientMatrix.of(test);
      Problem like = training.leastSquares();
      heldOut = Problem.leastSquares(phi, phi.weigh(test.values()), like.frame(), like.trace());
    }

    double squaredError(double excess) {
      int equations = training.data().equations();
      last = family.solve(EpsilonSearch.above(training.leastResidual(), excess, equations), last);
      double error = heldOut.residualAt(last.coordinates());
      return error * error;
    }
  }
}
