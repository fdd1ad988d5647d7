package org.chifit.nmr;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * Labelled pseudo-pure states from two turns. The first turn is a diagonal deviation ρ, the second
 * is UρU† for a permutation U, and their sum has two populations only. Spin 1 is the label.
 */
public enum Lpps {
  /** From equilibrium to Σγ·(|0…0⟩⟨0…0| − |1…1⟩⟨1…1|). */
  TT1,
  /** From equilibrium to γ₁·(|0⟩⟨0| − |1⟩⟨1|) ⊗ |0…0⟩⟨0…0|. */
  TT2,
  /** The state of TT2 from γ₁I₁ᶻ, which takes a gradient. */
  TT3;

  private static final int MOST_SPINS = 24;
  private static final int MOST_SPINS_OF_A_MATRIX = 10;

  /** Such as {@code tt1}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** U as a list: U|k⟩ = |list[k]⟩. */
  @Internal
  public int[] permutation(int spins) {
    int all = (1 << checked(spins, MOST_SPINS)) - 1;
    int work = all >> 1;
    return IntStream.rangeClosed(0, all)
        .map(
            k ->
                switch (this) {
                  case TT1 -> k == 0 || k == all ? k : k ^ all;
                  case TT2 -> k ^ ((k & work) == work ? work : all);
                  case TT3 -> (k & work) == 0 ? k : k ^ (work + 1);
                })
        .toArray();
  }

  /** U as gates in the order of time. Each method has one gate that all work spins control. */
  @Internal
  public List<Flip> circuit(int spins) {
    List<Integer> work = IntStream.rangeClosed(2, checked(spins, MOST_SPINS)).boxed().toList();
    List<Flip> label = List.of(new Flip(List.of(), 1));
    List<Flip> others = work.stream().map(k -> new Flip(List.of(), k)).toList();
    List<Flip> fanOut = work.stream().map(k -> new Flip(List.of(1), k)).toList();
    List<Flip> toffoli = List.of(new Flip(work, 1));
    List<List<Flip>> layers =
        switch (this) {
          case TT1 -> List.of(label, fanOut, toffoli, fanOut, others);
          case TT2 -> List.of(toffoli, label, others);
          case TT3 -> List.of(others, toffoli, label, others);
        };
    return layers.stream().flatMap(List::stream).toList();
  }

  /** The stated sum, with populations of +1 and −1. */
  public Deviation target(int spins) {
    double[] diagonal = new double[1 << checked(spins, MOST_SPINS_OF_A_MATRIX)];
    diagonal[0] = 1;
    diagonal[this == TT1 ? diagonal.length - 1 : diagonal.length / 2] = -1;
    return Deviation.of(Populations.matrix(diagonal));
  }

  /** The stated factor of the {@link #target}, for spins of these γ. */
  public double signal(double... gammas) {
    return this == TT1 ? DoubleStream.of(gammas).sum() : gammas[0];
  }

  /** The two turns, by the {@link #permutation}, for spins of these γ. */
  public List<Deviation> byPermutation(double... gammas) {
    return turns(gammas, permutation(gammas.length));
  }

  /** The two turns, by the {@link #circuit}, for spins of these γ. */
  public List<Deviation> byCircuit(double... gammas) {
    int[] images = IntStream.range(0, 1 << checked(gammas.length, MOST_SPINS)).toArray();
    for (Flip gate : circuit(gammas.length)) {
      for (int k = 0; k < images.length; k++) {
        images[k] = gate.apply(images[k], gammas.length);
      }
    }
    return turns(gammas, images);
  }

  /** The two turns from the molecule's equilibrium, where this sequence stands for U. */
  public List<Deviation> byPulses(PulseSequence secondTurn) {
    Molecule molecule = secondTurn.molecule();
    Deviation first = Deviation.of(opening(molecule).apply(molecule.thermal()));
    return List.of(first, Deviation.of(secondTurn.evolveDeviation(first.matrix())));
  }

  /** What both turns begin with: for TT3 a pulse and a gradient that empty the work spins. */
  public PulseSequence opening(Molecule molecule) {
    int[] work = IntStream.rangeClosed(2, checked(molecule.size(), MOST_SPINS)).toArray();
    PulseSequence nothing = PulseSequence.on(molecule);
    return this == TT3 ? nothing.pulse(Math.PI / 2, 0, work).gradient() : nothing;
  }

  private List<Deviation> turns(double[] gammas, int[] images) {
    double[] kept = new double[checked(gammas.length, MOST_SPINS_OF_A_MATRIX)];
    System.arraycopy(gammas, 0, kept, 0, this == TT3 ? 1 : gammas.length);
    double[] first = Populations.zeeman(kept);
    double[] second = new double[first.length];
    for (int k = 0; k < first.length; k++) {
      second[images[k]] = first[k];
    }
    return List.of(
        Deviation.of(Populations.matrix(first)), Deviation.of(Populations.matrix(second)));
  }

  private static int checked(int spins, int most) {
    if (spins < 2 || spins > most) {
      throw new BadInputException("a labelled state takes 2 to " + most + " spins, not " + spins);
    }
    return spins;
  }
}
