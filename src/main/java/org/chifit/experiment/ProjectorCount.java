package org.chifit.experiment;

import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.operator.ProductState;

/**
 * A Poisson count behind one projector Π, of mean flux · time · Tr(Πρ) + background, with the flux
 * unknown.
 *
 * @param time how long was counted, in any unit that is the same for all rows
 * @param background the accidental counts to expect in that time
 */
public record ProjectorCount(
    ProductState input, ProductState projector, double count, double time, double background)
    implements Measurement {

  /** Checks the widths and the numbers. */
  public ProjectorCount {
    MeasurementChecks.width("input", input.qubits());
    MeasurementChecks.width("projector", projector.qubits());
    if (projector.qubits() == 0) {
      throw new BadInputException("projector is empty: give one state per qubit, such as HV");
    }
    MeasurementChecks.notNegative("count", count);
    MeasurementChecks.positive("time", time);
    MeasurementChecks.notNegative("background", background);
    MeasurementChecks.finite("count/time", (count + background) / time);
  }

  /** A count with no background. */
  public ProjectorCount(ProductState input, ProductState projector, double count, double time) {
    this(input, projector, count, time, 0);
  }

  /** A count over one unit of time. */
  public ProjectorCount(ProductState input, ProductState projector, double count) {
    this(input, projector, count, 1);
  }

  @Override
  public int outputQubits() {
    return projector.qubits();
  }

  @Override
  public String label() {
    return MeasurementChecks.label(input, "projector " + projector.label());
  }

  @Internal
  @Override
  public double reading(int equation) {
    return count;
  }

  @Internal
  @Override
  public double value(int equation) {
    return (count - background) / time;
  }

  @Internal
  @Override
  public double precision() {
    return time;
  }

  @Internal
  @Override
  public ProjectorCount with(double[] readings, double precision) {
    return new ProjectorCount(input, projector, readings[0], precision, background);
  }
}
