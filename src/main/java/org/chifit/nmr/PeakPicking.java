package org.chifit.nmr;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The lines of a spectrum whose molecule is not known, from low to high frequency. A line is a
 * maximum of the magnitude, so phase does not matter. It must rise above its surroundings by more
 * than the noise, and by a twentieth of the tallest.
 */
public record PeakPicking(List<Integral> lines, List<String> warnings) {
  /** Copies the lists. */
  public PeakPicking {
    lines = List.copyOf(lines);
    warnings = List.copyOf(warnings);
  }

  /** Finds and integrates the lines, in O(N). */
  public static PeakPicking of(NmrSpectrum spectrum, Integration settings) {
    double tallest =
        IntStream.range(0, spectrum.size()).mapToDouble(spectrum::magnitude).max().orElse(0);
    List<Integer> tops = tops(spectrum, Math.max(spectrum.threshold(), tallest / 20));
    double[] hz = tops.stream().mapToDouble(spectrum::summit).toArray();
    List<Integral> lines = new ArrayList<>();
    List<String> close = new ArrayList<>();
    for (int k = 0; k < hz.length; k++) {
      double width = spectrum.widthAt(tops.get(k));
      double below = k == 0 ? spectrum.hz(0) : (hz[k - 1] + hz[k]) / 2;
      double above =
          k == hz.length - 1 ? spectrum.hz(spectrum.size() - 1) : (hz[k] + hz[k + 1]) / 2;
      double reach = settings.reach(width);
      lines.add(spectrum.integral(Math.max(below, hz[k] - reach), Math.min(above, hz[k] + reach)));
      if (k > 0 && hz[k] - hz[k - 1] < Windows.OVERLAP * width) {
        close.add(String.format(Locale.ROOT, "%.4f ppm", below / spectrum.mhz()));
      }
    }
    List<String> warnings = new ArrayList<>();
    if (lines.isEmpty()) {
      warnings.add("No line stands out of the noise.");
    }
    if (!close.isEmpty()) {
      warnings.add("Lines overlap, so their windows share area, near " + Windows.some(close) + ".");
    }
    return new PeakPicking(lines, warnings);
  }

  /** Each maximum with a fall of at least {@code rise} on both sides. */
  private static List<Integer> tops(NmrSpectrum spectrum, double rise) {
    List<Integer> tops = new ArrayList<>();
    boolean climbing = false;
    int extreme = 0;
    for (int k = 1; k < spectrum.size(); k++) {
      double gain = (spectrum.magnitude(k) - spectrum.magnitude(extreme)) * (climbing ? 1 : -1);
      if (gain < -rise && climbing) {
        tops.add(extreme);
      }
      climbing ^= gain < -rise;
      extreme = gain > 0 || gain < -rise ? k : extreme;
    }
    return tops;
  }
}
