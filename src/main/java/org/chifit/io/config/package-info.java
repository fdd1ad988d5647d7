/** YAML and JSON as trees whose nodes know their lines. */
@Internal
@NullMarked
package org.chifit.io.config;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
