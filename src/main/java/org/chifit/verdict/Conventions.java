package org.chifit.verdict;

import java.util.ArrayList;
import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Relabelling;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.verdict.Diagnosis.Kind;
import org.jspecify.annotations.Nullable;

/** Looks for other conventions, and for Z phases, under which data resemble their target. */
final class Conventions {
  /** Z phases that cost less fidelity than this are left to the error budget. */
  private static final double LEAST_COST = 0.012;

  /** One change of convention, in the order of preference between equals. */
  private enum Change {
    BITS(
        Kind.BIT_ORDER,
        new Relabelling(false, true, false, false, 1),
        "the outcomes listed the qubits in the opposite order to the labels, as Qiskit does"),
    QUBITS(
        Kind.QUBIT_ORDER,
        new Relabelling(true, true, false, false, 1),
        "all labels listed the qubits in the opposite order"),
    SIGN(Kind.CONJUGATE, new Relabelling(false, false, false, true, 1), "Y had the other sign"),
    FLIP(
        Kind.FLIPPED_OUTCOMES,
        new Relabelling(false, false, true, false, 1),
        "the outcomes 0 and 1 were exchanged");

    final Kind kind;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
    final Relabelling relabelling;

    final String phrase;

    Change(Kind kind, Relabelling relabelling, String phrase) {
      this.kind = kind;
      this.relabelling = relabelling;
      this.phrase = phrase;
    }
  }

  /** Some changes together, and the squared residual that they leave. */
  private record Candidate(
      List<Change> changes, Relabelling relabelling, Dataset data, double residual) {}

  private final Evidence evidence;
  private final Dataset rows;
  private final Significance significance;
  private final @Nullable Target target;
  private final List<Diagnosis> found = new ArrayList<>();
  private Dataset mended;

  Conventions(Evidence evidence, Dataset rows, Significance significance) {
    this.evidence = evidence;
    this.rows = rows;
    this.significance = significance;
    target = evidence.target();
    mended = rows;
    if (target != null || evidence.misfits()) {
      search();
    }
  }

  /** The best explanation first. */
  List<Diagnosis> diagnoses() {
    return found;
  }

  /** The rows under the best explanation. */
  Dataset mended() {
    return mended;
  }

  private void search() {
    Candidate given = candidate(List.of());
    List<Candidate> all = new ArrayList<>();
    List<Change> possible = new ArrayList<>();
    for (Change change : Change.values()) {
      if (isPossible(change)) {
        possible.add(change);
        all.add(candidate(List.of(change)));
      }
    }
    Candidate best = best(given, all);
    // Two mistakes at once are looked for only where one leaves much of the signal unexplained.
    if (best.residual > 0.2 * Vectors.squaredNorm(new Resemblance.Signal(rows).values)) {
      List<Candidate> several = new ArrayList<>();
      for (int size = 2; size <= possible.size(); size++) {
        for (int mask = 0; mask < 1 << possible.size(); mask++) {
          if (Integer.bitCount(mask) == size) {
            several.add(candidate(chosen(possible, mask)));
          }
        }
      }
      best = best(best, several);
    }
    Phased own = phased(given);
    Phased further = best.changes.isEmpty() ? own : phased(best);
    // Z phases by themselves come first only if the other convention would need some too.
    if (own != null
        && further != null
        && !significance.isMuchBetter(own.residual, further.residual, 1)) {
      found.add(own.diagnosis("The "));
    } else if (!best.changes.isEmpty()) {
      mended = best.data;
      name(best, "They look as if ");
      for (Candidate other : all) {
        if (!other.changes.equals(best.changes)
            && significance.isMuchBetter(given.residual, other.residual, 1)
            && !significance.isBetter(other.residual, best.residual, 1)) {
          name(other, "Or, just as well, as if ");
        }
      }
      if (further != null) {
        found.add(further.diagnosis("Even so, the "));
      } else if (own != null) {
        found.add(own.diagnosis("Or the "));
      }
    }
  }

  private static List<Change> chosen(List<Change> changes, int mask) {
    List<Change> chosen = new ArrayList<>();
    for (int k = 0; k < changes.size(); k++) {
      if (((mask >> k) & 1) == 1) {
        chosen.add(changes.get(k));
      }
    }
    return chosen;
  }

  /** Without a target, only the changes that can make data unphysical can be seen. */
  private boolean isPossible(Change change) {
    boolean order = change == Change.BITS || change == Change.QUBITS;
    return rows.isPlain()
        && change.relabelling.obstacle(rows.kind()) == null
        && (!order
            || (rows.outputQubits() > 1
                && evidence.reading().whole()
                && rows.setup().gateOn().isEmpty()))
        && (target != null || change == Change.BITS || change == Change.FLIP);
  }

  /** The first of the best candidates, if it is much better than the one at hand. */
  private Candidate best(Candidate atHand, List<Candidate> candidates) {
    Candidate best = atHand;
    for (Candidate candidate : candidates) {
      if (candidate.residual < (1 - 1e-9) * best.residual
          && significance.isMuchBetter(atHand.residual, candidate.residual, 1)) {
        best = candidate;
      }
    }
    return best;
  }

  private Candidate candidate(List<Change> changes) {
    Relabelling relabelling = Relabelling.NONE;
    for (Change change : changes) {
      relabelling = relabelling.and(change.relabelling);
    }
    Dataset data = relabelling.apply(rows);
    Channel like = target != null ? target.channel() : Estimator.projected().fit(data).channel();
    return new Candidate(
        changes, relabelling, data, new Resemblance.Signal(data).to(like.coordinates()).residual());
  }

  private void name(Candidate candidate, String opening) {
    Relabelling inForce = evidence.reading().relabelling();
    List<String> flags = inForce.and(candidate.relabelling).flags();
    String old = String.join(" ", inForce.flags());
    String remedy =
        flags.isEmpty()
            ? "no " + old
            : String.join(" ", flags)
                + (flags.containsAll(inForce.flags()) ? "" : " in place of " + old);
    String start = opening;
    for (Change change : candidate.changes) {
      found.add(new Diagnosis(change.kind, start + change.phrase + ".", remedy));
      start = "They also look as if ";
    }
  }

  private record Phased(String text, double residual) {
    Diagnosis diagnosis(String opening) {
      return new Diagnosis(Kind.Z_PHASES, opening + text, "--up-to z-phases");
    }
  }

  /** The Z phases that make a candidate much better, or null if there are none. */
  private @Nullable Phased phased(Candidate candidate) {
    if (target == null
        || evidence.reading().upToZ()
        || !significance.canTest(rows.outputQubits())
        || !significance.isBetter(candidate.residual, 0, 1)) {
      return null;
    }
    Resemblance.Signal signal = new Resemblance.Signal(candidate.data);
    ZPhases phases = ZPhases.fitted(target, signal::of, signal.values, 0.01);
    Channel turned = phases.target().channel();
    double residual = signal.to(turned.coordinates()).residual();
    if (!significance.isMuchBetter(candidate.residual, residual, rows.outputQubits())
        || turned.overlap(target) > 1 - LEAST_COST) {
      return null;
    }
    String text =
        evidence.subject()
            + " looks like the target followed by a rotation of each qubit about Z, by about "
            + phases.words()
            + ".";
    return new Phased(text, residual);
  }
}
