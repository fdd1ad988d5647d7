/**
 * Linear witnesses of fidelity and the tail bounds on their measured values: what an interval and
 * the choice of measurements both rest on. Internal to chifit.
 */
@NullMarked
package org.chifit.witness;

import org.jspecify.annotations.NullMarked;
