/**
 * Draws figures as SVG or PNG, without a display.
 *
 * <pre>{@code
 * Chart chart = new Chart("CNOT", Axis.of("rows").logarithmic(), Axis.of("fidelity"),
 *     List.of(new Series("cs", Style.marked(0), sizes, means)));
 * byte[] image = new Figure("Title", "Caption", 1, List.of(chart)).encode(ImageFormat.of(file));
 * }</pre>
 *
 * <p>A new kind of picture is one {@link org.chifit.report.plot.Panel}. No chart library is used
 * because layout here asks nothing of the system's fonts: XChart 4.0.3 throws on a server without
 * fonts even for SVG, and writes text as outlines, 76 kB for a chart of three points.
 */
@Internal
@NullMarked
package org.chifit.report.plot;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
