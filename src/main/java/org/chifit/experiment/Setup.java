package org.chifit.experiment;

import java.io.Serializable;
import java.util.List;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How measurements relate to the gate, where that is not the plain way.
 *
 * @param gateOn the qubits that the gate acts on, counted from 0; none if it acts on all
 * @param herald the value of the herald whose branch is wanted, or null for the sum of all
 * @param leaks whether lost trials left the qubits' two levels, so that the trace is at most 1
 */
@Internal
public record Setup(List<Integer> gateOn, @Nullable String herald, boolean leaks)
    implements Serializable {
  /** The plain way. */
  public static final Setup PLAIN = new Setup(List.of(), null, false);

  /** Copies the list. */
  public Setup {
    gateOn = List.copyOf(gateOn);
  }
}
