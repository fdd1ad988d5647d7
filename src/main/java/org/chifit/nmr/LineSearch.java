package org.chifit.nmr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.chifit.BadInputException;

/** Finds where a molecule's multiplets lie in a spectrum, whatever its carrier and zero of ppm. */
final class LineSearch {
  /** How far a multiplet may lie from a given centre. */
  private static final double SLACK_PPM = 0.05;

  private LineSearch() {}

  /**
   * One spin's lines, each {@code offset} above the molecule's frequency for it.
   *
   * @param width the full width at half height
   */
  record Multiplet(int spin, double offset, double width) {}

  /**
   * Slides the pattern of the shown lines along the magnitude, to where its weakest line is
   * tallest: first all spins together, then each alone. The cost is at most points × lines.
   *
   * @param required whether lines must stand out even where a centre is given
   */
  static List<Multiplet> find(
      Molecule molecule,
      Nucleus nucleus,
      NmrSpectrum spectrum,
      Predicate<Line> shown,
      Integration settings,
      boolean required) {
    int[] spins = molecule.spinsOf(nucleus);
    List<Line> unplaced = new ArrayList<>();
    for (int spin : spins) {
      if (!settings.centres().containsKey(spin)) {
        molecule.lines(spin).stream().filter(shown).forEach(unplaced::add);
      }
    }
    double common = unplaced.isEmpty() ? 0 : slide(spectrum, unplaced, 0, Double.POSITIVE_INFINITY);
    List<Multiplet> found = new ArrayList<>();
    for (int spin : spins) {
      List<Line> lines = molecule.lines(spin).stream().filter(shown).toList();
      Double centre = settings.centres().get(spin);
      double start =
          centre == null ? common : centre * spectrum.mhz() - molecule.spin(spin).shift();
      double slack = centre == null ? room(molecule, spin, spins) : SLACK_PPM * spectrum.mhz();
      double offset = slide(spectrum, lines, start, slack);
      if (!(weakest(spectrum, lines, offset, 0) > spectrum.threshold())) {
        if (required || centre == null) {
          throw missing(molecule.spin(spin), lines.size(), required);
        }
        offset = start;
      }
      int tallest = spectrum.nearest(lines.get(0).hz() + offset);
      for (Line line : lines) {
        int point = spectrum.nearest(line.hz() + offset);
        tallest = spectrum.magnitude(point) > spectrum.magnitude(tallest) ? point : tallest;
      }
      found.add(new Multiplet(spin, offset, spectrum.widthAt(tallest)));
    }
    return found;
  }

  /** Half the way to the nearest like spin. */
  private static double room(Molecule molecule, int spin, int[] like) {
    double room = like.length == 1 ? 0 : Double.POSITIVE_INFINITY;
    for (int other : like) {
      double gap = Math.abs(molecule.spin(other).shift() - molecule.spin(spin).shift());
      room = other == spin ? room : Math.min(room, gap / 2);
    }
    return room;
  }

  private static double slide(NmrSpectrum spectrum, List<Line> lines, double start, double slack) {
    double first = lines.get(0).hz();
    double best = start;
    double height = weakest(spectrum, lines, start, 0);
    int last = spectrum.nearest(first + start + slack);
    for (int k = spectrum.nearest(first + start - slack); k <= last && slack > 0; k++) {
      double here = weakest(spectrum, lines, spectrum.hz(k) - first, height);
      if (here > height) {
        height = here;
        best = spectrum.hz(k) - first;
      }
    }
    return best;
  }

  /** The least magnitude at the lines, or any value that is not above {@code toBeat}. */
  private static double weakest(
      NmrSpectrum spectrum, List<Line> lines, double offset, double toBeat) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < lines.size() && least > toBeat; k++) {
      double hz = lines.get(k).hz() + offset;
      int point = spectrum.nearest(hz);
      boolean inside = Math.abs(spectrum.hz(point) - hz) <= spectrum.step();
      least = Math.min(least, inside ? spectrum.magnitude(point) : 0);
    }
    return least;
  }

  private static BadInputException missing(Spin spin, int lines, boolean reference) {
    return new BadInputException(
        "the "
            + lines
            + "-line pattern of spin "
            + spin.name()
            + " does not stand out of the noise; check the nucleus, the MHz and the couplings, or"
            + (reference ? " give its centre" : " give a reference spectrum or its centre"));
  }
}
