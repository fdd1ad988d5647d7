/** Results laid out for people: summaries, tables, plots and pages. */
@Internal
@NullMarked
package org.chifit.report;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
