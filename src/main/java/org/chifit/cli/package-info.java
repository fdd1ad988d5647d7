/** The command line: it parses flags, calls the library and prints. */
@Internal
@NullMarked
package org.chifit.cli;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
