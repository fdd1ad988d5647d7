package org.chifit.design;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.experiment.DataKind;
import org.chifit.simulate.ReadoutSet;

/**
 * The smallest set of read-outs found that determines every state. After each of the 4ⁿ standard
 * inputs, it determines every process.
 *
 * @param readouts a complete set
 * @param lowerBound no complete set has fewer read-outs
 * @param proof where that bound comes from
 */
public record MinimalSet(ReadoutSet readouts, long lowerBound, Proof proof) {
  private static final int MOST_SPINS = 7;
  private static final int MOST_CANDIDATES_TO_LIST = 27;

  /** Where a lower bound comes from. */
  public enum Proof {
    /** The parameters to be seen, divided by how many of them one read-out sees. */
    COUNTING,
    /** A finished branch and bound of ojAlgo's integer solver. */
    INTEGER_PROGRAM
  }

  /** Whether no complete set is smaller. */
  public boolean isProven() {
    return readouts.size() == lowerBound;
  }

  /**
   * The fewest NMR rotations, each followed by the spectra of all spins. A local search of a few
   * seconds at most finds a set; unless counting proves it smallest, the integer solver has until
   * the limit to prove or beat it.
   *
   * @throws BadInputException above seven spins
   */
  public static MinimalSet ofRotations(int spins, Duration limit, long seed) {
    return search(rotations(spins), limit, seed);
  }

  /** The same for read-outs of one spin's spectrum each. */
  public static MinimalSet ofSpectra(int spins, Duration limit, long seed) {
    return search(rotations(spins).perSpin(), limit, seed);
  }

  /** All 3ⁿ Pauli bases, since a string without an I is seen in one basis only. */
  public static MinimalSet ofCounts(int qubits) {
    return counted(ReadoutSet.all(DataKind.COUNTS, qubits));
  }

  /** All 4ⁿ − 1 Pauli strings. */
  public static MinimalSet ofExpectations(int qubits) {
    return counted(ReadoutSet.all(DataKind.EXPECTATIONS, qubits));
  }

  /**
   * The 4ⁿ products of H, V, D and R: one for each parameter of a state, and one for the flux.
   *
   * @throws BadInputException above seven qubits
   */
  public static MinimalSet ofProjectors(int qubits) {
    ReadoutSet all = ReadoutSet.all(DataKind.PROJECTORS, requireWidth(qubits));
    List<String> labels =
        LongStream.range(0, all.size())
            .mapToObj(all::label)
            .filter(label -> !label.contains("X-") && !label.contains("Y-"))
            .toList();
    return counted(ReadoutSet.of(DataKind.PROJECTORS, labels));
  }

  /**
   * Every smallest complete set, by exhaustive search, in the order of {@link ReadoutSet#all}.
   *
   * @throws BadInputException above three spins, or above two if they are read one at a time
   */
  public static List<ReadoutSet> every(int spins, boolean perSpin) {
    ReadoutSet candidates = perSpin ? rotations(spins).perSpin() : rotations(spins);
    if (candidates.size() > MOST_CANDIDATES_TO_LIST) {
      throw new BadInputException(
          "every smallest set can be listed for up to three spins, or two if they are read one at"
              + " a time; ask for one set");
    }
    return new Cover(candidates)
        .allSmallest().stream().map(chosen -> pick(candidates, chosen)).toList();
  }

  private static MinimalSet counted(ReadoutSet readouts) {
    return new MinimalSet(readouts, readouts.size(), Proof.COUNTING);
  }

  private static ReadoutSet rotations(int spins) {
    return ReadoutSet.all(DataKind.PEAKS, requireWidth(spins));
  }

  private static int requireWidth(int qubits) {
    if (qubits < 1 || qubits > MOST_SPINS) {
      throw new BadInputException(
          "a smallest set is sought for 1 to " + MOST_SPINS + " qubits, not " + qubits);
    }
    return qubits;
  }

  private static MinimalSet search(ReadoutSet candidates, Duration limit, long seed) {
    Cover cover = new Cover(candidates);
    int[] found = CoverSearch.run(cover, RandomSource.XO_SHI_RO_256_PP.create(seed));
    int bound = cover.countingBound();
    Optional<int[]> optimum =
        found.length == bound ? Optional.empty() : CoverProgram.solve(cover, limit);
    if (optimum.isEmpty() || optimum.get().length > found.length) {
      return new MinimalSet(pick(candidates, found), bound, Proof.COUNTING);
    }
    // On a tie the search's set stands, so that the speed of the machine does not change the set.
    int[] best = optimum.get().length < found.length ? optimum.get() : found;
    return new MinimalSet(pick(candidates, best), best.length, Proof.INTEGER_PROGRAM);
  }

  private static ReadoutSet pick(ReadoutSet candidates, int[] chosen) {
    return ReadoutSet.of(
        DataKind.PEAKS, Arrays.stream(chosen).mapToObj(candidates::label).toList());
  }
}
