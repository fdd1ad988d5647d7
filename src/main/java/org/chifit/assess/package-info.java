/** What a fit is worth. */
@NullMarked
package org.chifit.assess;

import org.jspecify.annotations.NullMarked;
