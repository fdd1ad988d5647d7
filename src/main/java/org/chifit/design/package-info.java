/** What to measure: what a design sees, the smallest complete one, and the data of a subsystem. */
@NullMarked
package org.chifit.design;

import org.jspecify.annotations.NullMarked;
