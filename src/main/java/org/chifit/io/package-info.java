/** Reads and writes files: data, targets, settings and results. */
@NullMarked
package org.chifit.io;

import org.jspecify.annotations.NullMarked;
