package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Misreading;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are each an input times an effect: the distinct inputs, and the read-outs after each.
 */
public final class Layout extends Rows {
  /** A read-out after one input, whose equations start at an offset. */
  public record Band(int input, Readout readout, int offset) {}

  final int equations;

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
    super(first(measurements).input().qubits(), first(measurements).outputQubits());
    this.measurements = List.copyOf(measurements);
    this.device = device;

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

  private static Measurement first(List<? extends Measurement> measurements) {
    if (measurements.isEmpty()) {
      throw new BadInputException("there are no measurements");
    }
    return measurements.get(0);
  }

  @Override
  public int equations() {
    return equations;
  }

  @Override
  public void addRow(int equation, double factor, double[] dense) {
    Band band = band(equation);
    int[] support = band.readout().support();
    double[] observable = band.readout().row(equation - band.offset());
    for (int m = 0; m < support.length; m++) {
      inputs.get(band.input()).addTo(factor * observable[m], dense, support[m] * inputPaulis);
    }
  }

  @Override
  public Multiplier multiplier(double @Nullable [] weights) {
    return new BandMultiplier(this, weights);
  }

  @Override
  public GramFactors factors(double @Nullable [] weights, TraceCondition trace) {
    return new GramFactoriser(this, new Couplings(this, weights), trace).factors();
  }

  @Override
  public double[] columnGram(double @Nullable [] weights, double[] x) {
    return ColumnGram.of(this, weights, x);
  }

  /** The longest workspace that a read-out needs. */
  int workspace() {
    int longest = 0;
    for (Band band : bands) {
      longest = Math.max(longest, band.readout().workspace());
    }
    return longest;
  }

  boolean misreadsCounts() {
    return bands.get(0).readout() instanceof MisreadBasis;
  }

  /** The layout with no outcome of counts misread; this one if none is. */
  @Override
  public Layout wellRead() {
    return device != null && misreadsCounts() ? new Layout(measurements, device.wellRead()) : this;
  }

  /** The band that holds this equation. */
  public Band band(int equation) {
    int found = Arrays.binarySearch(offsets, equation);
    return bands.get(found >= 0 ? found : -found - 2);
  }

  /** Whether some equation depends on each coordinate. */
  @Override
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
