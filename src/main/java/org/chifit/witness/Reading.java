package org.chifit.witness;

/**
 * A one-sided bound on ±F, which is value − margin.
 *
 * @param margin the part that is owed to noise
 * @param slope how the value moves with each of the measured values
 */
@SuppressWarnings("ArrayRecordComponent")
record Reading(double value, double margin, double[] slope) {}
