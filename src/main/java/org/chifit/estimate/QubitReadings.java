package org.chifit.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Device;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Bloch;
import org.jspecify.annotations.Nullable;

/**
 * One qubit's share of a calibration: how often it read 1, by its own input and basis. An input
 * with the component v along the basis reads 1 with probability e₀(1 + v)/2 + (1 − e₁)(1 − v)/2.
 */
final class QubitReadings {
  /** Below this, a correction would multiply the noise more than tenfold. */
  private static final double LEAST_CONTRAST = 0.1;

  /** The pooled trials of one input and one basis, which is numbered 1 to 3 for X, Y and Z. */
  static final class Cell {
    final Bloch intended;
    final int axis;
    private double ones;
    private double trials;

    private Cell(Bloch intended, int axis) {
      this.intended = intended;
      this.axis = axis;
    }

    /** The frequency of 1; one standard error higher if this is the cell that is moved. */
    private double frequency(@Nullable Cell moved) {
      return ones / trials + (this == moved ? Math.sqrt(variance()) : 0);
    }

    /** Two imagined trials of each outcome: a count of 0 does not prove that nothing is misread. */
    private double variance() {
      double p = (ones + 2) / (trials + 4);
      return p * (1 - p) / (trials + 4);
    }
  }

  private final int qubit;
  private final List<Cell> cells = new ArrayList<>();

  /** The two eigenstates of one basis, which set the misreading. */
  final Cell up;

  final Cell down;

  /** The cells whose input is clearly not as intended. */
  final List<Cell> deviant = new ArrayList<>();

  /** Pools the settings, with each count standing for this many trials. */
  QubitReadings(int qubit, List<Counts> settings, double trialsPerCount) {
    this.qubit = qubit;
    Map<List<Object>, Cell> found = new LinkedHashMap<>();
    for (Counts setting : settings) {
      Bloch intended = setting.input().factor(qubit);
      int axis = "IXYZ".indexOf(setting.pauliBasis().charAt(qubit));
      Cell cell = found.computeIfAbsent(List.of(intended, axis), key -> new Cell(intended, axis));
      int bit = 1 << (setting.outputQubits() - 1 - qubit);
      for (int outcome = 0; outcome < 1 << setting.outputQubits(); outcome++) {
        cell.ones += (outcome & bit) == 0 ? 0 : trialsPerCount * setting.count(outcome);
      }
      cell.trials += trialsPerCount * setting.total();
    }
    cells.addAll(found.values());
    for (int axis : new int[] {3, 1, 2}) {
      Cell plus = eigenstate(axis, 1);
      Cell minus = eigenstate(axis, -1);
      if (plus != null && minus != null) {
        up = plus;
        down = minus;
        return;
      }
    }
    throw new BadInputException(
        "qubit "
            + (qubit + 1)
            + " is not prepared in both eigenstates of any basis that it is read in; a calibration"
            + " needs at least the inputs 0 and 1, read in Z");
  }

  private @Nullable Cell eigenstate(int axis, int sign) {
    for (Cell cell : cells) {
      if (cell.axis == axis && sign * cell.intended.expectation(axis) > 1 - 1e-6) {
        return cell;
      }
    }
    return null;
  }

  /** The number of pairs of an input and a basis. */
  int size() {
    return cells.size();
  }

  boolean isReadIn(int axis) {
    return cells.stream().anyMatch(cell -> cell.axis == axis);
  }

  /** Refuses readings that hardly follow the inputs. */
  void requireContrast() {
    double apart = down.frequency(null) - up.frequency(null);
    if (apart < LEAST_CONTRAST) {
      throw new BadInputException(
          "qubit "
              + (qubit + 1)
              + " reads 1 in "
              + Math.round(100 * up.frequency(null))
              + "% of the trials that should give 0, and in "
              + Math.round(100 * down.frequency(null))
              + "% of those that should give 1; a calibration has no gate between input and"
              + " read-out, and qubit 1 is leftmost in inputs and outcomes"
              + " (--bit-order and --flip-outcomes apply to it as to the data)");
    }
  }

  /** The device with the misreading that explains the two eigenstates, as it prepares them. */
  Device withMisread(Device device, @Nullable Cell moved) {
    double high = component(device, up);
    double low = component(device, down);
    if (high - low < LEAST_CONTRAST) {
      throw new BadInputException(
          "the device prepares qubit " + (qubit + 1) + " in nearly one state for 0 and for 1");
    }
    double slope = (down.frequency(moved) - up.frequency(moved)) / (high - low);
    return device.withMisread(
        qubit,
        clamp(up.frequency(moved) - slope * (1 - high), 0, 1),
        clamp(1 - down.frequency(moved) - slope * (1 + low), 0, 1));
  }

  private double component(Device device, Cell cell) {
    return device.prepared(qubit, cell.intended).expectation(cell.axis);
  }

  private double predicted(Device device, Cell cell) {
    double v = component(device, cell);
    return (device.misread0(qubit) * (1 + v) + (1 - device.misread1(qubit)) * (1 - v)) / 2;
  }

  /** Notes the cells that miss the device's prediction by more than this many standard errors. */
  void findDeviant(Device device, List<Device> variations, double threshold) {
    for (Cell cell : cells) {
      double expected = predicted(device, cell);
      double variance = cell.variance();
      for (Device variation : variations) {
        variance += Math.pow(predicted(variation, cell) - expected, 2);
      }
      boolean far = Math.abs(cell.frequency(null) - expected) > threshold * Math.sqrt(variance);
      if (far && cell != up && cell != down) {
        deviant.add(cell);
      }
    }
  }

  /**
   * The device with each deviant component as measured. An input's other components shrink as far
   * as its length requires, so that it is tilted straight towards the axis or away from it.
   */
  Device withInputs(Device device, @Nullable Cell moved) {
    double zero = device.misread0(qubit);
    double one = device.misread1(qubit);
    Device changed = device;
    for (Bloch intended : deviant.stream().map(cell -> cell.intended).distinct().toList()) {
      Bloch before = device.prepared(qubit, intended);
      double[] rest = {0, before.x(), before.y(), before.z()};
      double length = Vectors.squaredNorm(rest);
      double[] seen = new double[4];
      for (Cell cell : deviant) {
        if (cell.intended.equals(intended)) {
          seen[cell.axis] = (1 - 2 * cell.frequency(moved) - (one - zero)) / (1 - zero - one);
          rest[cell.axis] = 0;
        }
      }
      double room = Math.max(0, length - Vectors.squaredNorm(seen));
      double kept =
          room >= Vectors.squaredNorm(rest) ? 1 : Math.sqrt(room / Vectors.squaredNorm(rest));
      double scale = 1 / Math.sqrt(Math.max(1, Vectors.squaredNorm(seen)));
      double[] v = new double[4];
      for (int axis = 1; axis < 4; axis++) {
        v[axis] = scale * seen[axis] + kept * rest[axis];
      }
      changed = changed.withInput(qubit, intended, new Bloch(v[1], v[2], v[3]));
    }
    return changed;
  }

  /** A π/2 pulse that is off by θ suggests a π pulse off by 2θ, which spoils sin²θ of the 1s. */
  void warnOfMiscalibratedPulse(Device device, List<String> warnings) {
    double tilt = 0;
    for (Cell cell : deviant) {
      if (cell.axis == 3 && cell.intended.z() == 0) {
        tilt = Math.max(tilt, Math.abs(component(device, cell)));
      }
    }
    if (tilt * tilt > Math.max(0.01, device.misread1(qubit) / 4)) {
      warnings.add(
          "Inputs of qubit "
              + (qubit + 1)
              + " are tilted by up to "
              + Math.round(Math.toDegrees(Math.asin(tilt)))
              + "°. Pulses that far off would also spoil its input 1, which the calibration takes"
              + " for misreading, so the corrected fidelity may be too high.");
    }
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
