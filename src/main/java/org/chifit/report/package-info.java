/** Results laid out for people: summaries, tables, plots and pages. */
@NullMarked
package org.chifit.report;

import org.jspecify.annotations.NullMarked;
