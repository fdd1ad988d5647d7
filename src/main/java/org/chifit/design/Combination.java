package org.chifit.design;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A unit eigenvector of an {@link ErrorMatrix}.
 *
 * @param eigenvalue 0 if the design does not see this combination
 * @param terms the coefficients by Pauli label, the largest first and positive; at most 16
 * @param omitted how many smaller coefficients are not zero either
 */
public record Combination(double eigenvalue, Map<String, Double> terms, int omitted) {
  /** Copies the terms. */
  public Combination {
    terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
  }

  /** 1/√eigenvalue: its least-squares standard error when each equation has noise 1. */
  public double noiseGain() {
    return 1 / Math.sqrt(eigenvalue);
  }
}
