package org.chifit.experiment;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chifit.operator.Bloch;

/**
 * How one qubit's inputs differ from the intended ones.
 *
 * @param flip the probability of the orthogonal state, which shortens a Bloch vector by 1 − 2·flip
 * @param states the inputs that are known one by one, to which the flip does not apply
 */
record Preparation(double flip, Map<Bloch, Bloch> states) implements Serializable {
  static final Preparation IDEAL = new Preparation(0, Map.of());

  Preparation withFlip(double probability) {
    return new Preparation(probability, states);
  }

  Preparation with(Bloch intended, Bloch actual) {
    Map<Bloch, Bloch> more = new LinkedHashMap<>(states);
    more.put(intended, actual);
    return new Preparation(flip, Collections.unmodifiableMap(more));
  }

  boolean isIdeal() {
    return flip == 0 && states.isEmpty();
  }

  Bloch of(Bloch intended) {
    Bloch listed = states.isEmpty() ? null : states.get(intended);
    double kept = 1 - 2 * flip;
    return listed != null
        ? listed
        : new Bloch(kept * intended.x(), kept * intended.y(), kept * intended.z());
  }

  @Override
  public String toString() {
    return flip + (states.isEmpty() ? "" : " " + states);
  }
}
