package org.chifit.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Gates;
import org.chifit.operator.Unitary;

/** Counts as read by a detector whose effects are known from its own tomography. */
@Internal
public final class MeasuredReadout {
  private MeasuredReadout() {}

  /**
   * The same counts, with the detector in place of each ideal reading of Z. It comes after H for
   * the basis X, and after S† and H for Y. A detector of one qubit serves every qubit.
   *
   * @param effects by outcome, which is a string of bits
   */
  public static Dataset of(Dataset data, Map<String, ComplexMatrix> effects) {
    int side = effects.values().iterator().next().rows();
    int width = Integer.numberOfTrailingZeros(side);
    List<ComplexMatrix> ordered = new ArrayList<>();
    for (int outcome = 0; outcome < side; outcome++) {
      ordered.add(effects.get(Integer.toBinaryString(side + outcome).substring(1)));
    }
    if (effects.size() != side || ordered.contains(null)) {
      throw new BadInputException(
          "as a read-out, a detector on "
              + Text.count(width, "qubit")
              + " needs the "
              + side
              + " outcomes "
              + "0".repeat(width)
              + " to "
              + "1".repeat(width));
    }
    if (data.kind() != DataKind.COUNTS || (width > 1 && width != data.outputQubits())) {
      throw new BadInputException(
          "a detector serves counts of its own width, or each qubit of them if it has one");
    }
    if (data.hasInvertedOutcomes()) {
      throw new BadInputException(
          "a measured detector cannot be applied where a pulse such as Y90 or X180 exchanges 0 and 1; define the rotated effects in a labels file instead");
    }
    Map<String, Povm> known = new HashMap<>();
    List<Measurement> rows = new ArrayList<>();
    for (Measurement row : data.measurements()) {
      Counts counts = (Counts) row;
      String basis = counts.pauliBasis();
      Povm all = Povm.NONE;
      for (int q = 0; q < basis.length(); q += width) {
        all =
            all.tensor(
                known.computeIfAbsent(
                    basis.substring(q, q + width), letters -> rotated(letters, ordered)));
      }
      rows.add(counts.readBy(all));
    }
    // The effects hold the read-out errors, so those of an earlier device would count twice.
    return data.device()
        .map(own -> data.withDevice(own.wellRead()))
        .orElse(data)
        .remeasured(rows)
        .withNotes(
            List.of(
                "The read-out is a measured detector, whose own uncertainty is not allowed for."));
  }

  private static Povm rotated(String letters, List<ComplexMatrix> effects) {
    ComplexMatrix turn =
        letters
            .chars()
            .mapToObj(
                c -> c == 'Z' ? Gates.I : c == 'X' ? Gates.H : Gates.S.adjoint().andThen(Gates.H))
            .reduce(Unitary::tensor)
            .orElseThrow()
            .matrix();
    return Povm.of(
        letters + "′",
        effects.stream().map(effect -> turn.adjoint().times(effect).times(turn)).toList());
  }
}
