package org.chifit.operator;

import java.io.Serializable;

/** What an estimate is compared with: a gate, a channel or a state. */
public sealed interface Target extends Serializable permits Unitary, Channel, State {
  /** The number of input qubits, which is 0 for a state. */
  int inputQubits();

  /** The number of output qubits. */
  int outputQubits();

  /** The same thing as a channel. */
  Channel channel();
}
