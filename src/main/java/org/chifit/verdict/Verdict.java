package org.chifit.verdict;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.experiment.Dataset;
import org.chifit.noise.Counting;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.passes.JointFit;
import org.chifit.solver.Status;
import org.chifit.witness.IntervalRule;
import org.jspecify.annotations.Nullable;

/** What the data allow one to say of a gate or a state. It opens every result. Immutable. */
public final class Verdict {
  /** The kinds of verdict. */
  public enum Kind {
    /** The interval is narrow, and nothing speaks against its assumptions. */
    CERTIFIED,
    /** There is no interval, it is too wide, or the fit did not end. */
    INCONCLUSIVE,
    /** Nothing physical explains the data, or they seem to have been misread. */
    SUSPECT,
    /**
     * A repeated gate was told from its apparatus. The interval is asymptotic, and no certificate.
     */
    ESTIMATED;

    /** The name in results, such as {@code suspect}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Below this, a fidelity or an overlap is low enough to ask whether a mistake caused it. */
  private static final double LOW = 0.75;

  /**
   * Up to this error a qubit, and down to a fiftieth of it, an ordinary read-out could be the
   * cause.
   */
  private static final double USUAL_ERROR = 0.1;

  static final String MISREAD =
      "These data seem to have been misread, so do not rely on the result yet.";

  private final Evidence evidence;
  private final List<Diagnosis> diagnoses;
  private final Kind kind;
  private final List<String> sentences = new ArrayList<>();
  private final List<String> next = new ArrayList<>();
  private IntervalRule.@Nullable Bounds range;

  /** Tries the diagnoses, and weighs all the evidence. */
  @Internal
  public Verdict(Evidence evidence) {
    this(evidence, Diagnoses.of(evidence));
  }

  /** The same with the diagnoses of another fit of the same data. */
  @Internal
  public Verdict(Evidence evidence, List<Diagnosis> diagnoses) {
    this.evidence = evidence;
    this.diagnoses = List.copyOf(diagnoses);
    FidelityInterval interval = evidence.interval();
    boolean stopped = evidence.fit().status() != Status.OPTIMAL;
    addRemedies();
    if (isMisread() || evidence.misfits()) {
      kind = Kind.SUSPECT;
      suspect();
    } else if (interval != null && interval.isConclusive() && !stopped && !isTooGood()) {
      kind = Kind.CERTIFIED;
      certified(interval);
    } else {
      kind = Kind.INCONCLUSIVE;
      inconclusive(interval);
    }
    if (!isMisread()) {
      sentences.addAll(
          kind == Kind.CERTIFIED ? 1 : sentences.size(),
          diagnoses.stream().map(Diagnosis::text).toList());
    }
    if (stopped) {
      stopped();
    } else if (!isMisread()) {
      suggestPasses();
    }
  }

  /** A verdict that was reached elsewhere. */
  Verdict(
      Evidence evidence,
      Kind kind,
      List<Diagnosis> diagnoses,
      List<String> sentences,
      List<String> next,
      IntervalRule.@Nullable Bounds range) {
    this.evidence = evidence;
    this.kind = kind;
    this.diagnoses = diagnoses;
    this.range = range;
    this.sentences.addAll(sentences);
    addRemedies();
    this.next.addAll(next);
  }

  private void addRemedies() {
    Set<String> remedies = new LinkedHashSet<>();
    diagnoses.forEach(diagnosis -> remedies.add(diagnosis.remedy()));
    remedies.forEach(
        remedy ->
            next.add(
                (next.isEmpty()
                        ? "If the diagnosis is right, fit again with "
                        : "If that is not enough, try ")
                    + remedy
                    + "."));
  }

  /** One pass cannot tell the gate's error from that of the apparatus. */
  private void suggestPasses() {
    Target target = evidence.target();
    Dataset data = evidence.fit().data();
    double error =
        target == null ? 0 : (1 - evidence.fit().channel().fidelity(target)) / data.inputQubits();
    boolean usual = error >= USUAL_ERROR / 50 && error <= USUAL_ERROR;
    if ((kind == Kind.SUSPECT || usual) && JointFit.couldRepeat(data)) {
      next.add(
          (kind == Kind.SUSPECT
                  ? "Faulty preparation and read-out could be the cause."
                  : "An error of this size could be that of preparation and read-out.")
              + " To tell them from the gate, repeat it and add a passes column; chifit design --passes plans that.");
    }
  }

  private boolean is(GoodnessOfFit.Verdict outcome) {
    return evidence.goodness() != null && evidence.goodness().verdict() == outcome;
  }

  private boolean isTooGood() {
    return is(GoodnessOfFit.Verdict.TOO_GOOD);
  }

  private void certified(FidelityInterval interval) {
    String least = interval.lower() > 0 ? "at least " + Ranges.down(interval.lower()) : "";
    String most = interval.upper() < 1 ? "at most " + Ranges.up(interval.upper()) : "";
    sentences.add(
        "These data certify a fidelity of "
            + least
            + (least.isEmpty() || most.isEmpty() ? "" : " and ")
            + most
            + ".");
    doubtIfLow(interval.upper());
    GoodnessOfFit goodness = evidence.goodness();
    boolean tested = goodness != null && goodness.chiSquared().isPresent();
    sentences.add(
        "The confidence is "
            + Ranges.percent(interval.confidence())
            + ", assuming "
            + String.join("; ", interval.assumptions())
            + ".");
    sentences.add(
        tested
            ? "The data agree with each other, but cannot show an error of preparation or read-out that is the same throughout."
            : "None of this was tested on the data.");
  }

  /** A wrong target or a weak signal gives data that are sound, so only a hint is possible. */
  private void doubtIfLow(double upper) {
    Target target = evidence.target();
    if (target == null || !diagnoses.isEmpty() || upper > LOW) {
      return;
    }
    Channel estimate = evidence.fit().channel();
    if (!evidence.fit().data().isCounted() && estimate.overlap(target) > LOW) {
      next.add(
          "A weak signal looks like decoherence. If the values were not normalised by a reference, give --scale.");
    } else if (upper <= 0.5 || upper < LOW * estimate.purity()) {
      next.add(
          "So low a fidelity often means another target than the one that was made; check --target.");
    }
  }

  private void suspect() {
    GoodnessOfFit goodness = evidence.goodness();
    FidelityInterval interval = evidence.interval();
    if (isMisread()) {
      sentences.add(
          evidence.hasArbitraryScale()
              ? "The estimate has no scale, so do not rely on it."
              : MISREAD);
      diagnoses.forEach(diagnosis -> sentences.add(diagnosis.text()));
      return;
    }
    sentences.add(unexplained());
    if (evidence.unexplainedLoss() > 0) {
      sentences.add(
          Text.significant(100 * evidence.unexplainedLoss(), 2)
              + "% of the trials gave no outcome, which a fixed trace does not allow.");
      next.add(
          "Fit again with --trace at-most to count the loss as an error, or --trace proportional to leave it out.");
    }
    if (goodness == null || !goodness.isPoor()) {
      next.add(
          goodness == null
              ? "Fit again with the goodness of fit, to see how large the misfit is."
              : "Check the scale of the values, their labels and the noise; the method ls shows how large the misfit is.");
      return;
    }
    boolean counted = evidence.fit().data().kind().isCounted();
    sentences.add(
        "The model misses the "
            + (counted
                ? "probabilities by "
                    + Text.significant(100 * goodness.misfit(), 2)
                    + "% beyond shot noise"
                : "values by " + Text.significant(goodness.misfit(), 2) + " beyond their noise")
            + " (root mean square).");
    Target target = evidence.target();
    if (interval != null && target != null) {
      IntervalRule.Bounds allowed = interval.allowingFor(goodness);
      double estimate = Math.max(0, Math.min(1, evidence.fit().channel().fidelity(target)));
      range =
          new IntervalRule.Bounds(
              Math.min(allowed.lower(), estimate), Math.max(allowed.upper(), estimate), true);
      sentences.add(
          "Allowing for that, the fidelity is between "
              + Ranges.down(range.lower())
              + " and "
              + Ranges.up(range.upper())
              + ".");
      doubtIfLow(range.upper());
      sentences.add(
          "This range is a guide and no guarantee. It counts "
              + (hasDevice()
                  ? "any errors of preparation and read-out beyond those given"
                  : "steady errors of preparation and read-out")
              + " against the "
              + evidence.subject()
              + ".");
    } else {
      next.add(
          target == null
              ? "Give --target to see the fidelity."
              : "There is no range for the fidelity. " + evidence.noInterval());
    }
    String worst =
        goodness.worstSettings().isEmpty()
            ? ""
            : " The worst setting is " + goodness.worstSettings().get(0).label() + ".";
    next.add(whereToLook() + worst);
  }

  private String unexplained() {
    return "No "
        + (is(GoodnessOfFit.Verdict.INCONSISTENT) ? "single " : "physical ")
        + evidence.subject()
        + " explains these data within their noise.";
  }

  private String whereToLook() {
    return is(GoodnessOfFit.Verdict.INCONSISTENT)
        ? "Look for drift, crosstalk, faulty pulses, wrong labels or more noise than stated."
        : "Check the scale of the values, their labels, the noise and any calibration.";
  }

  private boolean hasDevice() {
    return evidence.fit().data().device().isPresent();
  }

  private void inconclusive(@Nullable FidelityInterval interval) {
    String cannot = "These data cannot certify the " + evidence.subject();
    if (evidence.fit().data().isDetector()) {
      sentences.add(
          "There is no interval for a detector, so its effects are estimates and no more.");
    } else if (evidence.target() == null) {
      sentences.add("With no target, there is no fidelity to judge.");
      next.add("Give --target to see the fidelity.");
    } else if (interval == null) {
      sentences.add("No interval backs the estimate, so it certifies nothing.");
      next.add(evidence.noInterval());
    } else if (!interval.obstacles().isEmpty()) {
      sentences.add(cannot + ".");
      next.addAll(interval.obstacles());
    } else if (!interval.isConclusive()) {
      sentences.add(
          cannot
              + ": its fidelity may be as low as "
              + Ranges.down(interval.lower())
              + " or as high as "
              + Ranges.up(interval.upper())
              + ".");
      sentences.add("That is its " + Ranges.percent(interval.confidence()) + " interval.");
      doubtIfLow(interval.upper());
      if (evidence.unbiased() == null) {
        next.add(
            "Measure more rows; chifit design --size chooses the few that narrow the interval most.");
      } else if (!isTooGood()) {
        next.add(
            "Repeat the measurements more often; four times the data about halve the interval.");
      }
    } else {
      sentences.add(
          "The fidelity seems to lie between "
              + Ranges.down(interval.lower())
              + " and "
              + Ranges.up(interval.upper())
              + ", but that is not certified.");
    }
    if (isTooGood()) {
      sentences.add("The values agree with each other far better than their noise allows.");
      next.add(
          (evidence.law() instanceof Counting
                  ? ""
                  : "If the noise is overstated, give its true size. ")
              + (evidence.law().hasUnknownFlux() ? "" : "If the values are exact, give --noise 0. ")
              + "If the values were averaged, scaled down, smoothed or copied, fit the raw ones.");
    }
  }

  private void stopped() {
    Status status = evidence.fit().status();
    boolean infeasible = status == Status.INFEASIBLE;
    sentences.add(
        kind == Kind.SUSPECT ? sentences.size() : 0,
        infeasible
            ? "Nothing fits the data within ε, so the estimate is the closest one."
            : "The fit did not converge (" + status.label() + "); its figures may change.");
    next.add(
        0,
        infeasible
            ? "Give a larger --epsilon, or leave it out."
            : "Let the fit finish, with a larger --max-iterations or --time-limit or another --solver.");
  }

  /** The kind. */
  public Kind kind() {
    return kind;
  }

  /** The verdict in whole sentences. */
  public String text() {
    return String.join(" ", sentences);
  }

  /** The mistakes that the data show, the best explanation first; none for sound data. */
  public List<Diagnosis> diagnoses() {
    return diagnoses;
  }

  /** What to give or to measure next, each in whole sentences. */
  public List<String> nextSteps() {
    return List.copyOf(next);
  }

  /** The lower end of a suspect verdict's range for the fidelity, which allows for the misfit. */
  public OptionalDouble lower() {
    return range == null ? OptionalDouble.empty() : OptionalDouble.of(range.lower());
  }

  /** The upper end of that range. */
  public OptionalDouble upper() {
    return range == null ? OptionalDouble.empty() : OptionalDouble.of(range.upper());
  }

  /** The sentences of {@link #text}, of which the first can stand alone. */
  @Internal
  public List<String> sentences() {
    return List.copyOf(sentences);
  }

  /**
   * The fit's warnings. Its own rough test of the residual gives way where the goodness of fit has
   * cleared the data, or a diagnosis names the cause. A misfit that only the goodness of fit finds
   * is added.
   */
  @Internal
  public List<String> warnings() {
    if (kind != Kind.SUSPECT || isMisread()) {
      return evidence.fit().warningsBesidesMisfit();
    }
    List<String> all = new ArrayList<>(evidence.fit().warnings());
    GoodnessOfFit goodness = evidence.goodness();
    if (goodness != null && goodness.isPoor() && !evidence.fit().warnsOfMisfit()) {
      all.add(
          unexplained() + " " + whereToLook() + " Intervals and spreads leave such errors out.");
    }
    return all;
  }

  /** What it rests on. */
  @Internal
  public Evidence evidence() {
    return evidence;
  }

  /** Whether a diagnosis says that the data were misread. */
  @Internal
  public boolean isMisread() {
    return diagnoses.stream().anyMatch(Diagnosis::undermines);
  }

  /** Whether the estimate's figures mean nothing, since the size of the values is wrong. */
  @Internal
  public boolean isArbitrary() {
    return diagnoses.stream()
        .map(Diagnosis::kind)
        .anyMatch(each -> each == Diagnosis.Kind.SCALE || each == Diagnosis.Kind.MISSING_OUTCOMES);
  }

  @Override
  public String toString() {
    return kind.label() + ": " + text();
  }
}
