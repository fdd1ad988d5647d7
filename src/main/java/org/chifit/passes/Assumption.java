package org.chifit.passes;

import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.operator.Channel;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;

/**
 * What an experiment with passes is taken to be before it is made.
 *
 * @param gate the target with its errors
 * @param apparatus gives the wrong inputs and outcomes, and the noise of values that are not
 *     counted
 */
public record Assumption(Unitary target, Channel gate, NoiseModel apparatus) {
  /**
   * The share of an infidelity that is taken to be a rotation. Without one, a design could leave
   * the angles unseen and seem none the worse for it.
   */
  private static final double COHERENT = 0.1;

  /** Errors of the gate alone that have about this infidelity: depolarising, and a rotation. */
  public static NoiseModel errors(double infidelity, int qubits) {
    return NoiseModel.NONE
        .with(Effect.RANDOM_COHERENT, 2 * Math.sqrt(COHERENT * infidelity))
        .with(Effect.DEPOLARISING, (1 - COHERENT) * infidelity / (1 - Math.pow(4, -qubits)));
  }

  /** One less the gate's process fidelity. */
  public double infidelity() {
    return Math.max(0, 1 - gate.fidelity(target));
  }

  /** The means of a design, with these shots in each setting if it counts. */
  Prediction of(Design design, int shots) {
    // The shots and the kinds of rows are all that is kept of this simulation, so its seed is idle.
    Simulation exact = Simulation.measure(gate, design, apparatus.withShots(shots).exact(), 0);
    Dataset rows = exact.data();
    JointFit.requirePossible(rows, JointFit.Model.LOCAL);
    double sigma = rows.isCounted() ? Double.NaN : apparatus.strength(Effect.GAUSSIAN)[0];
    if (sigma == 0) {
      throw new BadInputException(
          "the precision depends on the noise; add --noise with its standard deviation");
    }
    PassData data = new PassData(rows, sigma);
    Unknowns unknowns = new Unknowns(data, false);
    double[] z = unknowns.intended(gate);
    Device device = exact.noise().device(data.qubits, data.qubits);
    unknowns.offsets.forEach((part, offset) -> spoil(part, device, z, offset));
    return new Prediction(data, unknowns, data.passes.length, z);
  }

  private static void spoil(Unknowns.Part part, Device device, double[] z, int offset) {
    double zero = device.misread0(part.qubit());
    double one = device.misread1(part.qubit());
    double kept = part.input() ? 1 - 2 * device.preparation(part.qubit()) : 1 - zero - one;
    for (int k = 0; k < part.paulis() - part.fixed(); k++) {
      z[offset + k] *= kept;
    }
    z[offset] += part.input() ? 0 : one - zero;
  }
}
