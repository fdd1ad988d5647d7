package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.passes.JointFit;
import org.chifit.passes.Misfit;
import org.chifit.passes.QubitApparatus;
import org.chifit.passes.QubitApparatus.Element;
import org.chifit.verdict.FrameFreeFidelity;
import org.chifit.verdict.PassVerdict;
import org.chifit.verdict.Ranges;
import org.chifit.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** What a joint fit of data with passes found, as sections and as JSON. */
public final class PassSummary {
  private final PassVerdict found;
  private final JointFit joint;

  public PassSummary(PassVerdict found) {
    this.found = found;
    joint = found.joint();
  }

  /** The figures of merit, against the target of this name if there is one. */
  public Section figures(String targetName) {
    Verdict verdict = found.verdict();
    Section plain = VerdictSummary.figures(verdict, targetName);
    FrameFreeFidelity free = found.trusted().orElse(null);
    Target target = verdict.evidence().target();
    if (free == null || target == null) {
      return plain;
    }
    double cost = joint.uncertainty().orElseThrow().costOfNoise();
    int decimals = (int) Math.max(4, Math.min(free.decimals(), 1 - Math.floor(Math.log10(cost))));
    Channel gate = joint.fit().channel();
    TextTable table = new TextTable("lll");
    table.row(
        "frame-free fidelity", free.toString(), "from the eigenvalues, which no frame changes");
    table.row("frame-free infidelity", Text.significant(1 - free.value(), 3), "1 minus that");
    table.row(
        verdict.kind() == Verdict.Kind.SUSPECT
            ? "range"
            : Ranges.percent(free.confidence()) + " interval",
        free.range(),
        verdict.kind() == Verdict.Kind.SUSPECT
            ? "allows for the misfit"
            : "for the frame-free fidelity");
    table.row(
        "fidelity",
        Text.fixed(gate.fidelity(target), decimals),
        "process fidelity; rests on the frame");
    if (target instanceof Unitary unitary) {
      table.row(
          "average gate fidelity",
          Text.fixed(gate.averageGateFidelity(unitary), decimals),
          "rests on the frame");
    }
    return new Section(
        plain.title(),
        table,
        List.of(
            "Turning the inputs, the gate and the read-outs together changes no count, so the data leave that frame open. The fidelity and χ are given in the frame where the apparatus is nearest to the intended one. The frame-free figure misses an error that is only such a turn, so it is usually the higher.",
            "Positivity pulls the fidelity down, and noise in the angles lowers it too, typically by "
                + Text.significant(cost, 1)
                + " or less."));
  }

  /** Each qubit's mean errors, or each of its inputs and read-outs. */
  public Section apparatus(boolean each) {
    boolean signal = joint.isSignal();
    TextTable table =
        each
            ? new TextTable("llrrl").header("qubit", "", "error", "tilt", "")
            : new TextTable("lrrr")
                .header(
                    "qubit", "wrong input", signal ? "lost signal" : "misreading", "largest tilt");
    int qubit = 0;
    for (QubitApparatus own : joint.apparatus()) {
      String number = String.valueOf(++qubit);
      if (each) {
        own.inputs()
            .forEach(
                (name, it) ->
                    table.row(number, "input " + name, percent(it.error()), degrees(it.tilt())));
        own.readouts()
            .forEach(
                (name, it) ->
                    table.row(
                        number,
                        "read-out " + name,
                        percent(loss(it)),
                        degrees(it.tilt()),
                        !hasOutcomes()
                            ? ""
                            : "0 as 1: "
                                + percent(it.misread(0))
                                + ", 1 as 0: "
                                + percent(it.misread(1))));
      } else {
        table.row(
            number,
            percent(mean(own.inputs(), Element::error)),
            percent(mean(own.readouts(), this::loss)),
            degrees(own.elements().mapToDouble(Element::tilt).max().orElse(0)));
      }
    }
    List<String> remarks =
        new ArrayList<>(
            List.of(
                "How an error is shared between input and read-out rests on the frame; their sum hardly does."));
    if (joint.isJoint()) {
      remarks.add(
          "Inputs and read-outs were fitted as joint ones, which may be correlated and depend on the other qubit's setting. These are their means.");
    }
    return new Section("Apparatus", table, remarks);
  }

  /** Whether an outcome of 0 always stands for the same reading of the detector. */
  private boolean hasOutcomes() {
    return !joint.isSignal() && !joint.fit().data().hasInvertedOutcomes();
  }

  private double loss(Element readout) {
    return (joint.isSignal() ? 2 : 1) * readout.error();
  }

  private static double mean(Map<String, Element> elements, ToDoubleFunction<Element> figure) {
    return elements.values().stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  private static String percent(double share) {
    return Text.fixed(100 * share, 2) + "%";
  }

  private static String degrees(double angle) {
    return Text.fixed(Math.toDegrees(angle), 1) + "°";
  }

  private GoodnessOfFit.Verdict outcome() {
    return !found.isTested()
        ? GoodnessOfFit.Verdict.NOT_TESTABLE
        : found.misfits() ? GoodnessOfFit.Verdict.INCONSISTENT : GoodnessOfFit.Verdict.CONSISTENT;
  }

  /** The goodness of fit by number of passes, if it was tested. */
  public List<Section> goodness() {
    if (!found.isTested()) {
      return List.of();
    }
    TextTable table = new TextTable("rrrr").header("passes", "χ²", "expected", "p");
    for (Misfit run : Stream.concat(joint.misfits().stream(), Stream.of(joint.misfit())).toList()) {
      table.row(
          run.passes() < 0 ? "all" : String.valueOf(run.passes()),
          Text.fixed(run.chiSquared(), 1),
          Text.fixed(run.freedom(), 1),
          run.pValue() < GoodnessOfFit.LOW_LEVEL ? "< 0.0001" : Text.significant(run.pValue(), 2));
    }
    return List.of(
        new Section(
            "Goodness of fit: " + outcome().label(),
            table,
            found.misfits()
                ? List.of(
                    "An excess that grows with the passes points to memory or a fluctuating gate, and one in single runs to drift.")
                : List.of()));
  }

  /** The keys that a result with passes has. */
  public Json json(@Nullable Target target) {
    Json json = Json.of("passes", joint.passes());
    found
        .frameFree()
        .ifPresent(
            free ->
                json.put(
                    "frameFreeFidelity",
                    Json.of("value", free.value())
                        .with("sd", free.sd())
                        .with("lower", free.lower())
                        .with("upper", free.upper())
                        .with("confidence", free.confidence())));
    json.put(
        "apparatus",
        Json.of("model", joint.isJoint() ? "joint" : "local")
            .with("qubits", joint.apparatus().stream().map(this::json).toList()));
    joint.estimatedNoise().ifPresent(noise -> json.put("estimatedNoise", noise));
    if (!joint.misfits().isEmpty()) {
      json.put(
          "goodnessOfFit",
          Json.of("verdict", outcome().label())
              .with(json(joint.misfit()))
              .with(
                  "byPasses",
                  joint.misfits().stream()
                      .map(run -> Json.of("passes", run.passes()).with(json(run)))
                      .toList()));
    }
    return json.with(
        "decay",
        joint.decay(target).stream()
            .map(
                run ->
                    Json.of("passes", run.passes())
                        .with("measured", run.measured())
                        .with("sd", run.sd())
                        .with("fitted", run.fitted()))
            .toList());
  }

  private Json json(Misfit misfit) {
    return Json.of("chiSquared", misfit.chiSquared())
        .with("degreesOfFreedom", misfit.freedom())
        .with("pValue", found.isTested() ? misfit.pValue() : Double.NaN)
        .with("misfit", found.isTested() ? misfit.excess() : Double.NaN);
  }

  private Json json(QubitApparatus own) {
    Json inputs = new Json();
    own.inputs()
        .forEach(
            (name, it) ->
                inputs.put(
                    name,
                    Json.of("bloch", it.vector())
                        .with("error", it.error())
                        .with("tilt", it.tilt())));
    Json readouts = new Json();
    own.readouts()
        .forEach(
            (name, it) ->
                readouts.put(
                    name,
                    Json.of("axis", it.vector())
                        .with("offset", it.actual()[0])
                        .with("tilt", it.tilt())
                        .with(
                            joint.isSignal()
                                ? Json.of("gain", it.length())
                                : !hasOutcomes()
                                    ? Json.of("error", it.error())
                                    : Json.of("misread0", it.misread(0))
                                        .with("misread1", it.misread(1)))));
    return Json.of("preparationError", mean(own.inputs(), Element::error))
        .with("readoutError", mean(own.readouts(), this::loss))
        .with("inputs", inputs)
        .with("readouts", readouts);
  }
}
