/**
 * Paulis, operator bases, gates, states and channels. Qubit 1 is the leftmost character of a label
 * and the first tensor factor. A state is a channel with no input qubits.
 */
@NullMarked
package org.chifit.operator;

import org.jspecify.annotations.NullMarked;
