package org.chifit.experiment;

import org.chifit.Internal;
import org.chifit.operator.ProductState;

/**
 * The measured value of Tr(Pρ) for one Pauli string P.
 *
 * @param observable I, X, Y or Z for each qubit
 * @param sigma the standard deviation of {@code value}, or NaN if not known
 */
public record Expectation(ProductState input, String observable, double value, double sigma)
    implements Measurement {

  /** Checks the label and the numbers. */
  public Expectation {
    MeasurementChecks.width("input", input.qubits());
    MeasurementChecks.letters("observable", observable, "IXYZ");
    MeasurementChecks.finite("value", value);
    MeasurementChecks.sigma(sigma);
  }

  /** A value whose noise is not known. */
  public Expectation(ProductState input, String observable, double value) {
    this(input, observable, value, Double.NaN);
  }

  @Override
  public int outputQubits() {
    return observable.length();
  }

  @Override
  public String label() {
    return MeasurementChecks.label(input, "observable " + observable);
  }

  @Internal
  @Override
  public double reading(int equation) {
    return value;
  }

  @Internal
  @Override
  public double precision() {
    return sigma;
  }

  @Internal
  @Override
  public Expectation with(double[] readings, double precision) {
    return new Expectation(input, observable, readings[0], precision);
  }

  @Internal
  @Override
  public boolean isTrace() {
    return observable.equals("I".repeat(observable.length()));
  }
}
