package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Misreading;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Φ without its weights: the distinct inputs, and for each the read-outs that follow it. */
public final class Layout {
  /** A read-out after one input, whose equations start at an offset. */
  public record Band(int input, Readout readout, int offset) {}

  public final int inputQubits;
  public final int outputQubits;
  public final int inputPaulis;
  public final int outputPaulis;
  public final int equations;

  /** The inputs as they are really prepared. */
  final List<ProductState> states = new ArrayList<>();

  /** Tr(Pρ) for each of the states. */
  public final List<SparseVector> inputs = new ArrayList<>();

  final List<List<Band>> bandsByInput = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private final int[] offsets;
  private final List<? extends Measurement> measurements;
  private final @Nullable Device device;

  public Layout(List<? extends Measurement> measurements, @Nullable Device device) {
    if (measurements.isEmpty()) {
      throw new BadInputException("there are no measurements");
    }
    this.measurements = List.copyOf(measurements);
    this.device = device;
    inputQubits = measurements.get(0).input().qubits();
    outputQubits = measurements.get(0).outputQubits();
    if (inputQubits + outputQubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "inputs and read-outs together may have at most " + Dataset.MAX_QUBITS + " qubits");
    }
    inputPaulis = 1 << (2 * inputQubits);
    outputPaulis = 1 << (2 * outputQubits);
    Map<ProductState, Integer> numbers = new HashMap<>();
    Readouts readouts =
        new Readouts(device == null ? Misreading.none(outputQubits) : device.misreading());
    int offset = 0;
    for (Measurement measurement : measurements) {
      ProductState state = measurement.input();
      if (state.qubits() != inputQubits || measurement.outputQubits() != outputQubits) {
        throw new BadInputException(
            measurement.label() + " has another width than " + measurements.get(0).label());
      }
      state = device == null ? state : device.prepared(state);
      Integer input = numbers.get(state);
      if (input == null) {
        input = states.size();
        numbers.put(state, input);
        states.add(state);
        inputs.add(SparseVector.of(state));
        bandsByInput.add(new ArrayList<>());
      }
      for (Readout readout : readouts.of(measurement)) {
        Band band = new Band(input, readout, offset);
        bands.add(band);
        bandsByInput.get(input).add(band);
        offset = Math.addExact(offset, readout.rows());
      }
    }
    equations = offset;
    offsets = new int[bands.size()];
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = bands.get(k).offset();
    }
  }

  boolean misreadsCounts() {
    return bands.get(0).readout() instanceof MisreadBasis;
  }

  /** The layout with no outcome of counts misread; this one if none is. */
  public Layout wellRead() {
    return device != null && misreadsCounts() ? new Layout(measurements, device.wellRead()) : this;
  }

  /** The band that holds this equation. */
  public Band band(int equation) {
    int found = Arrays.binarySearch(offsets, equation);
    return bands.get(found >= 0 ? found : -found - 2);
  }

  /** Whether some equation depends on each coordinate. */
  public boolean[] seen() {
    boolean[] seen = new boolean[inputPaulis * outputPaulis];
    int[] lastInput = new int[outputPaulis];
    Arrays.fill(lastInput, -1);
    for (List<Band> group : bandsByInput) {
      for (Band band : group) {
        for (int output : band.readout().support()) {
          if (lastInput[output] != band.input()) {
            lastInput[output] = band.input();
            for (int i : inputs.get(band.input()).indices) {
              seen[output * inputPaulis + i] = true;
            }
          }
        }
      }
    }
    return seen;
  }
}
