/** Rows of cells from text and workbooks, and matrices from those or from NumPy. */
@Internal
@NullMarked
package org.chifit.io.table;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
