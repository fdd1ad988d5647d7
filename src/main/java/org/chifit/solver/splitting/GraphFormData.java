package org.chifit.solver.splitting;

import java.util.Arrays;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The data in graph form (Parikh and Boyd, Math. Program. Comput. 6, 77, 2014): one more term, on y
 * = Φx, carries the loss and the rows' weights. It serves for likelihoods, and wherever the
 * weighted Φ is too large to factor.
 *
 * <p>If the factors B only bound ΦᵀΦ, a further term on (B − ΦᵀΦ)^½·x, which is zero, makes the
 * step exact in B. Its state is kept as a point p in Pauli coordinates.
 */
final class GraphFormData implements DataTerm {
  private final Problem problem;
  private final CoefficientMatrix phi;
  private final Multiplier multiplier;
  private final GramFactors factors;
  private final GramFactors.Transform transform;
  private final Misfit misfit;
  private final Objective.@Nullable Likelihood likelihood;
  private final double radius;
  private final ProximalTerm y;
  private final @Nullable ProximalTerm point;
  private final double meanSquare;
  private final double[] fixedPart;
  private final double[] rows;
  private final double[] gradient;
  private final double[] t;
  private final double[] tBack;

  /** Minimises the problem's loss if the radius is infinite. */
  GraphFormData(Problem problem, double radius) {
    this.problem = problem;
    this.radius = radius;
    likelihood = problem.objective() instanceof Objective.Likelihood loss ? loss : null;
    phi = likelihood == null ? problem.phi().unweighted() : problem.phi();
    multiplier = phi.multiplier();
    factors = phi.factors(problem.trace());
    transform = factors.transform();
    rows = new double[phi.equations()];
    Arrays.fill(rows, 1);
    misfit = new Misfit(problem.phi().weigh(rows), problem.values(), 0);
    gradient = new double[phi.coordinates()];
    t = new double[factors.squares().length];
    tBack = new double[t.length];
    double sum = 0;
    for (double square : factors.squares()) {
      sum += square;
    }
    sum = phi.scales().even() ? sum : phi.scales().typical(factors.squares()) * factors.rank();
    meanSquare = sum > 0 ? sum / gradient.length : 1;
    gradient[0] = problem.trace().fixes(0, 1) ? 1 : 0;
    fixedPart = phi.apply(gradient);
    y = new ProximalTerm(new double[rows.length], new Loss());
    point = factors.exact() ? null : ProximalTerm.free(new double[gradient.length]);
  }

  private final class Loss implements ProximalTerm.Prox {
    @Override
    public void apply(double[] s, double penalty, double[] z) {
      if (likelihood != null) {
        ProximalOperators.likelihood(likelihood, s, penalty, z);
        return;
      }
      misfit.deviation(s, z);
      misfit.pull(z, Double.isFinite(radius) ? misfit.strengthFor(z, radius) : 1 / penalty);
      for (int k = 0; k < z.length; k++) {
        z[k] = s[k] - misfit.weights[k] * z[k];
      }
    }
  }

  @Override
  public List<ProximalTerm> terms() {
    return point == null ? List.of(y) : List.of(y, point);
  }

  @Override
  public void startFrom(double[] x) {
    multiplier.apply(x, y.z);
    Vectors.copy(y.z, y.s);
    y.penalty = Vectors.dot(misfit.weights, misfit.weights) / rows.length;
    if (likelihood != null) {
      startLikelihood(likelihood);
    } else if (!problem.phi().scales().even()) {
      y.penalty =
          problem.phi().scales().typical(Arrays.stream(misfit.weights).map(w -> w * w).toArray());
    }
    if (point != null) {
      Vectors.copy(x, point.s);
      Vectors.copy(x, point.z);
    }
  }

  /** Starts at the gradient, with the harmonic mean of the curvature count/p² as the penalty. */
  private void startLikelihood(Objective.Likelihood loss) {
    double seen = 0;
    double predicted = 0;
    for (int k = 0; k < rows.length; k++) {
      double weight = misfit.weights[k];
      seen += loss.counts()[k] / (weight * weight);
      predicted += Math.abs((y.z[k] + loss.offset()[k]) / weight);
    }
    double mean = predicted > 0 ? predicted / rows.length : 1;
    y.penalty = Math.max(seen, 1) / rows.length / (mean * mean);
    for (int k = 0; k < rows.length; k++) {
      double p = Math.max(y.z[k] + loss.offset()[k], 0.01 * mean * Math.abs(misfit.weights[k]));
      y.s[k] += (loss.exposure()[k] - loss.counts()[k] / p) / y.penalty;
    }
  }

  @Override
  public double curvature() {
    return y.penalty * meanSquare;
  }

  @Override
  public void step(double[] x, double stiffness) {
    if (point == null) {
      Vectors.copy(fixedPart, rows);
      Vectors.scale(-1, rows);
    } else {
      point.penalty = curvature();
      multiplier.apply(point.z, rows);
      Vectors.scale(-1, rows);
      transform.analyse(point.z, tBack);
    }
    y.addReflection(1, rows);
    multiplier.adjoint(rows, gradient);
    // The step solves (stiffness + penalty·B)·δ = penalty·(Φᵀrows + Bp − Bx).
    transform.analyse(x, t);
    Vectors.scale(-1, t);
    if (point != null) {
      Vectors.add(1, tBack, t);
    }
    transform.analyse(gradient, tBack);
    double[] squares = factors.squares();
    double ratio = stiffness / y.penalty;
    for (int k = 0; k < t.length; k++) {
      t[k] = (tBack[k] + squares[k] * t[k]) / (ratio + squares[k]);
    }
    transform.addSynthesis(t, x);
    multiplier.apply(x, y.image);
    if (point != null) {
      Vectors.copy(x, point.image);
    }
  }

  @Override
  public double floor() {
    return 0;
  }

  @Override
  public double[] deviation(double[] x) {
    double[] r = new double[rows.length];
    multiplier.apply(x, r);
    misfit.deviation(r, r);
    return r;
  }

  private double[] multipliers() {
    double[] w = y.multiplier(1);
    for (int k = 0; likelihood == null && k < w.length; k++) {
      w[k] = misfit.weights[k] > 0 ? w[k] / misfit.weights[k] : 0;
    }
    return w;
  }

  /** Adds to the latest multipliers the least change that the factors say would close the gap. */
  @Override
  public double[] multipliersFor(double[] slope) {
    double[] w = multipliers();
    Vectors.copy(slope, gradient);
    Vectors.scale(-1, gradient);
    addMinorant(w, gradient);
    transform.analyse(gradient, t);
    double[] squares = factors.squares();
    for (int k = 0; k < t.length; k++) {
      t[k] = squares[k] > 0 ? -t[k] / squares[k] : 0;
    }
    Arrays.fill(gradient, 0);
    transform.addSynthesis(t, gradient);
    multiplier.apply(gradient, rows);
    for (int k = 0; k < w.length; k++) {
      if (likelihood == null) {
        w[k] += misfit.weights[k] > 0 ? rows[k] / misfit.weights[k] : 0;
      } else if (likelihood.counts()[k] > 0) {
        w[k] += Math.min(rows[k], (likelihood.exposure()[k] - w[k]) / 2);
      }
    }
    return w;
  }

  @Override
  public double addMinorant(double[] w, double[] slope) {
    if (likelihood == null) {
      Vectors.add(1, problem.phi().adjoint(w), slope);
      return -Vectors.dot(w, misfit.centre);
    }
    double[] ratios = likelihood.exposure().clone();
    Vectors.add(-1, w, ratios);
    Minorant minorant = new Minorant(phi, likelihood, ratios);
    Vectors.add(1, minorant.slope(), slope);
    return minorant.constant();
  }

  @Override
  public double[] equationMultipliers() {
    double[] w = multipliers();
    Vectors.scale(-1, w);
    return w;
  }
}
