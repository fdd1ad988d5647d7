package org.chifit.simulate;

import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * The read-outs that follow each input: bases, NMR rotations, observables or projectors. An NMR
 * rotation such as {@code IX} stands for the n·2ⁿ⁻¹ peaks of all spins, and {@code IX:2} for the
 * 2ⁿ⁻¹ peaks of spin 2. Complete sets are never held in memory. Immutable.
 */
public final class ReadoutSet {
  private static final List<String> BASES = List.of("X", "Y", "Z");
  private static final List<String> ROTATIONS = List.of("I", "X", "Y");
  private static final List<String> PAULIS = List.of("I", "X", "Y", "Z");
  private static final List<String> EIGENSTATES = List.of("Z+", "Z-", "X+", "X-", "Y+", "Y-");

  private final DataKind kind;
  private final int qubits;
  private final boolean perSpin;
  private final long size;
  private final LongFunction<String> labels;

  /** What the labels mean, unless they are built in. */
  private final @Nullable Labels names;

  private ReadoutSet(
      DataKind kind, int qubits, boolean perSpin, long size, LongFunction<String> labels) {
    this(kind, qubits, perSpin, size, labels, null);
  }

  private ReadoutSet(
      DataKind kind,
      int qubits,
      boolean perSpin,
      long size,
      LongFunction<String> labels,
      @Nullable Labels names) {
    this.names = names;
    this.kind = kind;
    this.qubits = qubits;
    this.perSpin = perSpin;
    this.size = size;
    this.labels = labels;
  }

  /**
   * Every read-out of a kind: the 3ⁿ Pauli bases, the 3ⁿ rotations, the 4ⁿ − 1 Pauli strings other
   * than the identity, or the 6ⁿ products of Pauli eigenstates.
   */
  public static ReadoutSet all(DataKind kind, int qubits) {
    if (qubits < 1 || qubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "a read-out has 1 to " + Dataset.MAX_QUBITS + " qubits, not " + qubits);
    }
    List<String> letters =
        switch (kind) {
          case COUNTS -> BASES;
          case PEAKS -> ROTATIONS;
          case EXPECTATIONS -> PAULIS;
          case PROJECTORS -> EIGENSTATES;
        };
    int skipped = kind == DataKind.EXPECTATIONS ? 1 : 0;
    return new ReadoutSet(
        kind,
        qubits,
        false,
        Words.count(letters, qubits) - skipped,
        index -> String.join("", Words.at(letters, qubits, index + skipped)));
  }

  /** These NMR rotations. */
  @Internal
  public static ReadoutSet ofRotations(List<String> labels) {
    return of(DataKind.PEAKS, labels);
  }

  /** These read-outs, which must be distinct and equally wide. */
  public static ReadoutSet of(DataKind kind, List<String> labels) {
    if (labels.isEmpty()) {
      throw new BadInputException("a read-out set needs at least one read-out");
    }
    List<String> copy = List.copyOf(labels);
    boolean perSpin = copy.get(0).contains(":");
    Measurement first = configuration(kind, ProductState.NONE, copy.get(0), 0);
    Set<Measurement> seen = new HashSet<>();
    for (String label : copy) {
      Measurement one = configuration(kind, ProductState.NONE, label, 0);
      if (one.outputQubits() != first.outputQubits() || label.contains(":") != perSpin) {
        throw new BadInputException(
            label
                + " does not go with "
                + copy.get(0)
                + (label.contains(":") == perSpin
                    ? "; all read-outs must have one width"
                    : "; name a spin in every read-out or in none"));
      }
      if (!seen.add(one)) {
        throw new BadInputException(label + " is listed twice; remove one");
      }
    }
    return new ReadoutSet(
        kind, first.outputQubits(), perSpin, copy.size(), index -> copy.get((int) index));
  }

  /**
   * Counts of these read-outs of one width, such as {@code bell} or {@code sic Z}. If they are
   * narrower than the register, the set has all their products.
   */
  public static ReadoutSet products(Labels names, List<String> cells, int qubits) {
    List<Povm> readouts = cells.stream().map(names::readout).toList();
    int length = Words.length(readouts, Povm::qubits, Povm::label, qubits);
    List<String> letters = List.copyOf(cells);
    return new ReadoutSet(
        DataKind.COUNTS,
        qubits,
        false,
        Words.count(letters, length),
        index -> String.join(" ", Words.at(letters, length, index)),
        names);
  }

  /** The same NMR peaks, with each spin's spectrum as a read-out of its own. */
  public ReadoutSet perSpin() {
    if (kind != DataKind.PEAKS) {
      throw new BadInputException("only NMR peaks are read spin by spin, not " + kind.label());
    }
    return perSpin
        ? this
        : new ReadoutSet(
            kind,
            qubits,
            true,
            size * qubits,
            index -> label(index / qubits) + ":" + (index % qubits + 1));
  }

  /** The kind of data that these read-outs give. */
  public DataKind kind() {
    return kind;
  }

  /** The width of each read-out. */
  public int qubits() {
    return qubits;
  }

  /** The number of read-outs. */
  public long size() {
    return size;
  }

  /** The label of a read-out, counted from 0. */
  @Internal
  public String label(long index) {
    return labels.apply(Objects.checkIndex(index, size));
  }

  /** All the labels, as a view. */
  public List<String> labels() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return label(index);
      }

      @Override
      public int size() {
        return Math.toIntExact(size);
      }
    };
  }

  /** How many measurements one read-out gives. */
  int rowsEach() {
    return kind != DataKind.PEAKS ? 1 : (perSpin ? 1 : qubits) << (qubits - 1);
  }

  Measurement configuration(ProductState input, long index, int row) {
    if (names != null) {
      Povm readout = names.readout(label(index));
      return Counts.of(input, readout, new double[readout.slots()], 1);
    }
    return configuration(kind, input, label(index), row);
  }

  private static Measurement configuration(
      DataKind kind, ProductState input, String label, int row) {
    return switch (kind) {
      case COUNTS ->
          new Counts(
              input, label, new double[1 << Math.min(label.length(), Dataset.MAX_QUBITS)], 1);
      case PEAKS -> peak(input, label, row);
      case EXPECTATIONS -> new Expectation(input, label, 0);
      case PROJECTORS -> new ProjectorCount(input, ProductState.parse(label), 1);
    };
  }

  /** Peaks go spin by spin, and within a spin by the state of the others. */
  private static Peak peak(ProductState input, String label, int row) {
    int colon = label.indexOf(':');
    String rotation = colon < 0 ? label : label.substring(0, colon);
    int spins = Math.max(1, Math.min(rotation.length(), Dataset.MAX_QUBITS));
    int spin = colon < 0 ? row >> (spins - 1) : spin(label, colon);
    int bit = 1 << Math.max(0, spins - 1 - spin);
    int others = row & ((1 << (spins - 1)) - 1);
    int lower = 2 * (others & -bit) + (others & (bit - 1));
    return new Peak(input, rotation, lower + 1, lower + bit + 1, 0, 0);
  }

  private static int spin(String label, int colon) {
    for (int spin = 0; spin < colon; spin++) {
      if (label.substring(colon + 1).equals(Integer.toString(spin + 1))) {
        return spin;
      }
    }
    throw new BadInputException(
        "read-out \"" + label + "\": write a rotation, a colon and one of its spins, as in IX:2");
  }
}
