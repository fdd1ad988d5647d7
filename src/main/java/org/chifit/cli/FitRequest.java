package org.chifit.cli;

import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/**
 * What the flags ask to be fitted, read and checked.
 *
 * @param targetName the target as the user wrote it; empty if there is none
 * @param estimator has no listener, so that further fits may use it on any thread
 */
record FitRequest(Dataset data, @Nullable Target target, String targetName, Estimator estimator) {}
