/** What chifit stores of its work: results, truths, sweeps and journals. */
@Internal
@NullMarked
package org.chifit.io.stored;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
