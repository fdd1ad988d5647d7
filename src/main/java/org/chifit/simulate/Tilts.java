package org.chifit.simulate;

import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Device;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.Dense;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;

/**
 * A model's tilted pulses. Each input and each read-out of a qubit has one rotation, which the seed
 * and its label decide, so it is the same in every setting and design.
 */
final class Tilts {
  private final NoiseModel model;
  private final long seed;

  Tilts(NoiseModel model, long seed) {
    this.model = model;
    this.seed = seed;
  }

  /** The model's device of these widths, with each one-qubit input of these rows tilted. */
  Device device(int inputQubits, int outputQubits, List<Measurement> rows) {
    Device plain = model.device(inputQubits, outputQubits);
    if (!model.has(Effect.PREPARATION_TILT)) {
      return plain;
    }
    List<ProductState> inputs =
        rows.stream().map(Measurement::input).filter(ProductState::isProduct).toList();
    Device device = plain;
    for (int qubit = 0; qubit < inputQubits; qubit++) {
      int own = qubit;
      for (Bloch intended : inputs.stream().map(input -> input.factor(own)).distinct().toList()) {
        double[] turn = turn(Effect.PREPARATION_TILT, qubit, inputQubits, label(intended));
        device = device.withInput(qubit, intended, turned(turn, plain.prepared(qubit, intended)));
      }
    }
    return device;
  }

  /** The device of a calibration. With no gate between, the read-out's tilt joins the input's. */
  Device readAtOnce(int qubits, List<Measurement> rows) {
    Device device = device(qubits, qubits, rows);
    for (int qubit = 0; qubit < qubits && model.has(Effect.READOUT_TILT); qubit++) {
      double[] turn = turn(Effect.READOUT_TILT, qubit, qubits, "Z");
      for (Bloch intended : ProductState.parse("01").factors()) {
        device = device.withInput(qubit, intended, turned(turn, device.prepared(qubit, intended)));
      }
    }
    return device;
  }

  /** The label of each qubit's read-out in this row; none if nothing is tilted. */
  List<String> readOut(Measurement row) {
    if (!model.has(Effect.READOUT_TILT)) {
      return List.of();
    }
    if (row instanceof ProjectorCount count && count.projector().isProduct()) {
      return count.projector().factors().stream().map(Tilts::label).toList();
    }
    String letters =
        row instanceof Counts counts
            ? counts.basis()
            : row instanceof Peak peak
                ? peak.rotation()
                : row instanceof Expectation value ? value.observable() : "";
    if (!letters.matches("[IXYZ]+")) {
      throw new BadInputException(
          "the noise model's readoutTilt does not reach named read-outs; define them as tilted in --labels");
    }
    return List.of(letters.split(""));
  }

  /** The channel followed by the tilts of a {@link #readOut}. The label I has no pulse to tilt. */
  Channel before(List<String> readOut, Channel channel) {
    List<double[]> turns = new ArrayList<>();
    for (int qubit = 0; qubit < readOut.size(); qubit++) {
      String label = readOut.get(qubit);
      turns.add(
          label.equals("I")
              ? Channel.identity(1).coordinates()
              : turn(Effect.READOUT_TILT, qubit, readOut.size(), label));
    }
    return turns.isEmpty() ? channel : ErrorMaps.followedBy(channel, turns);
  }

  private double[] turn(Effect effect, int qubit, int qubits, String label) {
    long own = seed ^ ((long) (effect.key() + qubit + label).hashCode() << Integer.SIZE);
    return ErrorMaps.randomTurn(model.perQubit(effect, qubits)[qubit], Streams.TILT.of(own));
  }

  private static String label(Bloch state) {
    return ProductState.of(List.of(state)).label();
  }

  private static Bloch turned(double[] turn, Bloch state) {
    double[] v = {1, state.x(), state.y(), state.z()};
    return new Bloch(
        Dense.dot(turn, 4, v, 0, 4), Dense.dot(turn, 8, v, 0, 4), Dense.dot(turn, 12, v, 0, 4));
  }
}
