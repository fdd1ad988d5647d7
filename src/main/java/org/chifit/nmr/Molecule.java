package org.chifit.nmr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Weakly coupled spins ½, with H/2π = −Σ νᵢ Iᵢᶻ + Σ_{i&lt;j} Jᵢⱼ Iᵢᶻ Iⱼᶻ. Spin k is qubit k.
 * Immutable.
 */
public final class Molecule {
  /** The most spins that a molecule may have. */
  public static final int MAX_SPINS = 8;

  static final double LARGEST_HZ = 1e6;

  private final List<Spin> spins;
  private final double[] couplings;

  private Molecule(List<Spin> spins, double[] couplings) {
    this.spins = List.copyOf(spins);
    this.couplings = couplings;
  }

  /** These spins, not yet coupled. */
  public static Molecule of(List<Spin> spins) {
    if (spins.isEmpty() || spins.size() > MAX_SPINS) {
      throw new BadInputException("a molecule has 1 to " + MAX_SPINS + " spins");
    }
    if (spins.stream().map(Spin::name).distinct().count() < spins.size()) {
      throw new BadInputException("two spins have the same name; name each once");
    }
    return new Molecule(spins, new double[spins.size() * spins.size()]);
  }

  /** This molecule with a signed coupling between two spins. */
  public Molecule withCoupling(int a, int b, double hz) {
    if (!(Math.abs(hz) <= LARGEST_HZ)) {
      throw new BadInputException("a coupling is at most 1 MHz; give it in Hz");
    }
    if (index(a) == index(b)) {
      throw new BadInputException("a coupling joins two different spins");
    }
    double[] changed = couplings.clone();
    changed[index(a) * size() + index(b)] = hz;
    changed[index(b) * size() + index(a)] = hz;
    return new Molecule(spins, changed);
  }

  /** These spins in this order, as if the others were decoupled. */
  public Molecule select(int... kept) {
    Molecule part = of(IntStream.of(kept).mapToObj(this::spin).toList());
    for (int k = 0; k < part.couplings.length; k++) {
      part.couplings[k] = coupling(kept[k / kept.length], kept[k % kept.length]);
    }
    return part;
  }

  /** The number of spins. */
  public int size() {
    return spins.size();
  }

  /** The spins in order. */
  public List<Spin> spins() {
    return spins;
  }

  /** The spin with this number, counted from 1. */
  public Spin spin(int number) {
    return spins.get(index(number));
  }

  /** The number of the spin with this name, or with this number. */
  public int number(String name) {
    for (int k = 1; k <= size(); k++) {
      if (spin(k).name().equals(name) || name.equals(Integer.toString(k))) {
        return k;
      }
    }
    throw noSuchSpin();
  }

  /** Jₐᵦ, with its sign. */
  public double coupling(int a, int b) {
    return couplings[index(a) * size() + index(b)];
  }

  /** The kinds of nucleus, in the order of their first spins. */
  public List<Nucleus> nuclei() {
    return spins.stream().map(Spin::nucleus).distinct().toList();
  }

  /** The nucleus of a spectrum: the stated one, or the recorded one, or the only one. */
  @Internal
  public Nucleus observed(@Nullable Nucleus stated, NmrSpectrum spectrum) {
    if (stated == null && spectrum.nucleus().isEmpty() && nuclei().size() > 1) {
      throw new BadInputException(
          "the spectrum does not name its nucleus; give --nucleus, or in a list the column nucleus");
    }
    return stated != null ? stated : spectrum.nucleus().orElse(spin(1).nucleus());
  }

  /** The numbers of the spins of one kind. */
  @Internal
  public int[] spinsOf(Nucleus nucleus) {
    int[] found =
        IntStream.rangeClosed(1, size()).filter(k -> spin(k).nucleus() == nucleus).toArray();
    if (found.length == 0) {
      throw new BadInputException(
          "the molecule has no " + nucleus.label() + "; check the nucleus and the molecule");
    }
    return found;
  }

  /**
   * A spin's 2ⁿ⁻¹ lines from low to high frequency. Each lies at ν − Σ Jm, where m is ½ for a
   * partner in |0⟩ and −½ for one in |1⟩.
   */
  public List<Line> lines(int spin) {
    List<Line> lines = new ArrayList<>();
    for (int row = 0; row < 1 << size(); row++) {
      if ((row & bit(spin)) == 0) {
        double hz = spin(spin).shift();
        for (int other = 1; other <= size(); other++) {
          hz -= coupling(spin, other) * m(row, other);
        }
        lines.add(new Line(spin, row + 1, row + bit(spin) + 1, hz));
      }
    }
    lines.sort(Comparator.comparingDouble(Line::hz));
    return List.copyOf(lines);
  }

  /** Each spin's γ in units of spin 1's, which is the unit of every deviation matrix. */
  public double[] polarisations() {
    return spins.stream()
        .mapToDouble(each -> each.nucleus().gamma() / spin(1).nucleus().gamma())
        .toArray();
  }

  /** The deviation matrix at equilibrium, Σ (γᵢ/γ₁) Iᵢᶻ. */
  public ComplexMatrix thermal() {
    return Populations.matrix(Populations.zeeman(polarisations()));
  }

  /** The carrier for a kind of nucleus: the mean of its spins' shifts. */
  double carrier(Nucleus nucleus) {
    return IntStream.of(spinsOf(nucleus)).mapToDouble(k -> spin(k).shift()).average().orElse(0);
  }

  /** A spin's bit in the index of a basis state. */
  int bit(int spin) {
    return 1 << (size() - 1 - index(spin));
  }

  /** A spin's Iᶻ in a basis state. */
  double m(int state, int spin) {
    return (state & bit(spin)) == 0 ? 0.5 : -0.5;
  }

  private int index(int number) {
    if (number < 1 || number > size()) {
      throw noSuchSpin();
    }
    return number - 1;
  }

  private BadInputException noSuchSpin() {
    return new BadInputException(
        "the molecule has no such spin; give 1 to " + size() + ", or one of " + this);
  }

  /** The spins' names. */
  @Override
  public String toString() {
    return String.join(", ", spins.stream().map(Spin::name).toList());
  }
}
