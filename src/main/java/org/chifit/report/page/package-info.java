/** Self-contained HTML pages. {@link org.chifit.report.page.FitReport} is the public one. */
@NullMarked
package org.chifit.report.page;

import org.jspecify.annotations.NullMarked;
