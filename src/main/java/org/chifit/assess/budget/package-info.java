/** Which parts of an error budget stand out from the noise. */
@NullMarked
package org.chifit.assess.budget;

import org.jspecify.annotations.NullMarked;
