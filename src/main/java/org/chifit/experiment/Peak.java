package org.chifit.experiment;

import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.operator.ProductState;

/**
 * One NMR peak: the element (row, col) of RρR†, which gives two real equations.
 *
 * @param rotation R, one of I, X = exp(−iπσx/4) or Y = exp(−iπσy/4) for each spin
 * @param row counted from 1; above or below {@code col}, from which it differs in one spin's bit
 * @param sigma the standard deviation of {@code re} and of {@code im}, or NaN if not known
 */
public record Peak(
    ProductState input, String rotation, int row, int col, double re, double im, double sigma)
    implements Measurement {

  /** Checks the labels, the element and the numbers. */
  public Peak {
    MeasurementChecks.width("input", input.qubits());
    MeasurementChecks.letters("rotation", rotation, "IXY");
    int size = 1 << rotation.length();
    if (Math.min(row, col) < 1 || Math.max(row, col) > size) {
      throw new BadInputException(
          element(row, col) + " is outside the matrix: row and col count from 1 to " + size);
    }
    if (Integer.bitCount((row - 1) ^ (col - 1)) != 1) {
      throw new BadInputException(
          element(row, col)
              + " is not a peak: row and col count from 1, and their states must differ in"
              + " exactly one spin");
    }
    MeasurementChecks.finite("re", re);
    MeasurementChecks.finite("im", im);
    MeasurementChecks.sigma(sigma);
  }

  /** A peak whose noise is not known. */
  public Peak(ProductState input, String rotation, int row, int col, double re, double im) {
    this(input, rotation, row, col, re, im, Double.NaN);
  }

  private static String element(int row, int col) {
    return "element (" + row + ", " + col + ")";
  }

  @Override
  public int outputQubits() {
    return rotation.length();
  }

  @Override
  public String label() {
    return MeasurementChecks.label(input, "rotation " + rotation + ", " + element(row, col));
  }

  @Internal
  @Override
  public int equations() {
    return 2;
  }

  @Internal
  @Override
  public double reading(int part) {
    return part == 0 ? re : im;
  }

  @Internal
  @Override
  public double precision() {
    return sigma;
  }

  @Internal
  @Override
  public Peak with(double[] readings, double precision) {
    return new Peak(input, rotation, row, col, readings[0], readings[1], precision);
  }

  @Internal
  @Override
  public String equationLabel(int part) {
    return label() + (part == 0 ? ", re" : ", im");
  }

  @Internal
  @Override
  public String settingLabel() {
    return MeasurementChecks.label(input, "rotation " + rotation);
  }
}
