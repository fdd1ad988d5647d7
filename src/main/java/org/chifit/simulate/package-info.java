/** Designs, noise models and the seeded data that they give for a known gate or state. */
@NullMarked
package org.chifit.simulate;

import org.jspecify.annotations.NullMarked;
