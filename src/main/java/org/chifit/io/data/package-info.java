/** chifit's own data tables: from cells to measurements, and back. */
@Internal
@NullMarked
package org.chifit.io.data;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
