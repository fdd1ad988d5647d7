package org.chifit.experiment;

import java.io.Serializable;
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
}
