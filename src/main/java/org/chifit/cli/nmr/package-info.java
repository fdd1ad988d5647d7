/** The commands for NMR. */
@Internal
@NullMarked
package org.chifit.cli.nmr;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
