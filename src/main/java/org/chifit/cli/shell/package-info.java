/** What all commands share: the terminal, progress, exit statuses and common flags. */
@Internal
@NullMarked
package org.chifit.cli.shell;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
