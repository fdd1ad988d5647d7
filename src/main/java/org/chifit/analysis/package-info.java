/** From data and options to a fit with its assessments, as JSON, a summary or a page. */
@NullMarked
package org.chifit.analysis;

import org.jspecify.annotations.NullMarked;
