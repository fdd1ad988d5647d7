package org.chifit.estimate;

import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * A guess at the flux behind projector counts. A back end works on x over that guess, whose trace
 * is near 1 whatever the unit of time, so that its tolerances mean what they do for other data.
 */
final class Flux {
  private final double guess;

  /** The flux at which a fully mixed output would give these rates on average. */
  Flux(double[] rates, int outputQubits) {
    double sum = 0;
    for (double rate : rates) {
      sum += rate / rates.length;
    }
    if (!(sum > 0)) {
      throw new BadInputException(
          Arrays.stream(rates).allMatch(rate -> rate == 0)
              ? "every count is 0, so there is nothing to fit"
              : "the counts are no more than their background, so there is nothing to fit");
    }
    guess = sum * (1 << outputQubits);
  }

  double guess() {
    return guess;
  }

  /** The problem for x over the guess. Its trace condition must leave the scale open. */
  Problem divide(Problem problem) {
    Objective objective = problem.objective();
    if (objective instanceof Objective.Likelihood terms) {
      objective =
          new Objective.Likelihood(
              terms.counts(),
              Vectors.times(guess, terms.exposure()),
              Vectors.times(1 / guess, terms.offset()));
    }
    double[] values = Vectors.times(1 / guess, problem.values());
    return Problem.leastSquares(problem.phi(), values, problem.frame(), problem.trace())
        .minimising(objective, problem.epsilon() / guess);
  }

  /** A solution of the original problem as a hint for the divided one. */
  Solution divide(Solution start) {
    return new Solution(
        Vectors.times(1 / guess, start.coordinates()),
        start.status(),
        start.objective() / guess,
        Double.NEGATIVE_INFINITY,
        start.residual() / guess,
        start.iterations(),
        start.iterate());
  }

  /** The solution of the original problem, from that of the divided one. */
  Solution multiply(Solution divided, Problem original) {
    double[] x = Vectors.times(guess, divided.coordinates());
    // A likelihood moves by a constant; every other objective is proportional to the scale.
    boolean shifts = original.objective() instanceof Objective.Likelihood;
    double objective = shifts ? original.objectiveAt(x) : guess * divided.objective();
    return new Solution(
        x,
        divided.status(),
        objective,
        shifts ? objective - divided.gap() : guess * divided.lowerBound(),
        guess * divided.residual(),
        divided.iterations(),
        divided.iterate());
  }
}
