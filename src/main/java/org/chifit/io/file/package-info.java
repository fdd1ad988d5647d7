/**
 * Files of any format: opening them within limits, writing them whole, and quoting them in
 * messages.
 */
@Internal
@NullMarked
package org.chifit.io.file;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
