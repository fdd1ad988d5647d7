/** Studies made of many fits. */
@NullMarked
package org.chifit.study;

import org.jspecify.annotations.NullMarked;
