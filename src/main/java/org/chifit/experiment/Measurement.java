package org.chifit.experiment;

import java.io.Serializable;
import org.chifit.Internal;
import org.chifit.operator.ProductState;

/** One configuration (input state × read-out) with what was seen in it. */
public sealed interface Measurement extends Serializable
    permits Counts, Peak, Expectation, ProjectorCount {
  /** The prepared state; {@link ProductState#NONE} in state tomography. */
  ProductState input();

  /** The number of qubits that are read out. */
  int outputQubits();

  /** The configuration in words, for messages. */
  String label();

  /** The number of real equations that it gives. */
  @Internal
  default int equations() {
    return 1;
  }

  /** The {@link #equations} without the empty places that only make settings equally long. */
  @Internal
  default int outcomes() {
    return equations();
  }

  /** The accidental counts to expect beside the signal's. */
  @Internal
  default double background() {
    return 0;
  }

  /** What was written down for one equation: a count, or the value itself. */
  @Internal
  double reading(int equation);

  /** The entry of {@link Dataset#values()} for one equation. */
  @Internal
  default double value(int equation) {
    return reading(equation);
  }

  /**
   * What sets the size of its noise: the shots, the counting time, or a sigma, which may be NaN.
   */
  @Internal
  double precision();

  /** The same configuration with other readings and another {@link #precision}. */
  @Internal
  Measurement with(double[] readings, double precision);

  /** The trials that gave no outcome. */
  @Internal
  default double lost() {
    return 0;
  }

  /** Whether it is ⟨I…I⟩, which a fixed trace decides. */
  @Internal
  default boolean isTrace() {
    return false;
  }

  /** The label of one equation. */
  @Internal
  default String equationLabel(int equation) {
    return label();
  }

  /** The label of its setting, which several rows share only if they are peaks of one rotation. */
  @Internal
  default String settingLabel() {
    return label();
  }
}
