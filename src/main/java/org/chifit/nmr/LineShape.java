package org.chifit.nmr;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.chifit.nmr.LineSearch.Multiplet;

/**
 * The position and width of a multiplet, from a fit of Lorentzians in known proportions. Their
 * common complex factor and a constant for the tails of other spins are solved for at each trial.
 *
 * @param misfit the share of the squared signal that the fit leaves
 */
record LineShape(Multiplet multiplet, double misfit) {
  private static final int WIDTHS_FITTED = 5;
  private static final int MOST_POINTS_A_LINE = 128;

  /** {@code sense} is −1 to fit the conjugate of the spectrum, else 1. */
  static LineShape fit(
      NmrSpectrum spectrum,
      int sense,
      Multiplet start,
      List<Line> lines,
      Function<Line, Complex> amplitudes) {
    int[] points =
        lines.stream()
            .flatMapToInt(line -> around(spectrum, line.hz() + start.offset(), start.width()))
            .distinct()
            .toArray();
    Function<double[], Multiplet> trial =
        x ->
            new Multiplet(
                start.spin(),
                start.offset() + start.width() * Math.max(-2, Math.min(2, x[0])),
                start.width() * Math.exp(Math.max(-3, Math.min(2, x[1]))));
    PointValuePair best =
        new SimplexOptimizer(new SimplePointChecker<>(0, 1e-6, 150))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new ObjectiveFunction(
                    x -> misfit(spectrum, sense, points, trial.apply(x), lines, amplitudes)),
                new InitialGuess(new double[2]),
                new NelderMeadSimplex(2, 0.3));
    return new LineShape(trial.apply(best.getPoint()), best.getValue());
  }

  private static IntStream around(NmrSpectrum spectrum, double hz, double width) {
    int first = spectrum.nearest(hz - WIDTHS_FITTED * width);
    int last = spectrum.nearest(hz + WIDTHS_FITTED * width);
    int stride = 1 + (last - first) / MOST_POINTS_A_LINE;
    return IntStream.iterate(first, k -> k <= last, k -> k + stride);
  }

  /** 1 − |correlation|² of the data and the model. */
  private static double misfit(
      NmrSpectrum spectrum,
      int sense,
      int[] points,
      Multiplet at,
      List<Line> lines,
      Function<Line, Complex> amplitudes) {
    Complex[] model = new Complex[points.length];
    Complex[] data = new Complex[points.length];
    for (int k = 0; k < points.length; k++) {
      data[k] = new Complex(spectrum.re(points[k]), sense * spectrum.im(points[k]));
      model[k] = Complex.ZERO;
      for (Line line : lines) {
        Complex shape = spectrum.lorentzian(points[k], line.hz() + at.offset(), at.width());
        model[k] = model[k].add(shape.multiply(amplitudes.apply(line)));
      }
    }
    double scale = Math.sqrt(covariance(model, model).abs() * covariance(data, data).abs());
    return scale > 0 ? 1 - Math.pow(covariance(model, data).abs() / scale, 2) : 1;
  }

  private static Complex covariance(Complex[] a, Complex[] b) {
    Complex sumA = Complex.ZERO;
    Complex sumB = Complex.ZERO;
    Complex product = Complex.ZERO;
    for (int k = 0; k < a.length; k++) {
      sumA = sumA.add(a[k]);
      sumB = sumB.add(b[k]);
      product = product.add(a[k].conjugate().multiply(b[k]));
    }
    return product.subtract(sumA.conjugate().multiply(sumB).divide(a.length));
  }
}
