/**
 * Re-derives published results from the files in validation/. A new kind of study is one {@code
 * Study}, one line in {@code Validation.KINDS} and one file.
 */
@Internal
@NullMarked
package org.chifit.validation;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
