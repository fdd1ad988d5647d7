/** The one verdict on a fit, and the common mistakes that its data may show. */
@NullMarked
package org.chifit.verdict;

import org.jspecify.annotations.NullMarked;
