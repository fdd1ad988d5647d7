package org.chifit.report;

import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.nmr.Flip;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.Step;

/** Pulse sequences and circuits, as tables and as JSON values. */
public final class PulseTables {
  private static final List<String> AXES = List.of("x", "y", "-x", "-y");

  private PulseTables() {}

  /** The steps of a sequence, in degrees and milliseconds. */
  public static Section steps(String title, PulseSequence sequence) {
    TextTable table = new TextTable("lrll");
    for (Step step : sequence.steps()) {
      if (step instanceof Step.Pulse pulse) {
        table.row(
            "pulse", degrees(pulse.angle()), axis(pulse.phase()), names(pulse.spins(), sequence));
      } else if (step instanceof Step.FrameShift shift) {
        table.row("frame shift", degrees(shift.angle()), "z", names(shift.spins(), sequence));
      } else if (step instanceof Step.Delay delay) {
        table.row("delay", milliseconds(delay.seconds()));
      } else {
        table.row("gradient");
      }
    }
    String total =
        "Spins " + sequence.molecule() + "; " + milliseconds(sequence.seconds()) + " in all, ";
    return new Section(
        title, table, List.of(total + (sequence.relaxes() ? "with" : "without") + " relaxation."));
  }

  /** The steps of a sequence, in radians and seconds, with the keys of a sequence file. */
  public static List<Json> json(PulseSequence sequence) {
    return sequence.steps().stream().map(PulseTables::json).toList();
  }

  private static Json json(Step step) {
    if (step instanceof Step.Pulse pulse) {
      return Json.of("pulse", pulse.angle())
          .with("axis", pulse.phase())
          .with("spins", pulse.spins());
    }
    if (step instanceof Step.FrameShift shift) {
      return Json.of("pulse", shift.angle()).with("axis", "z").with("spins", shift.spins());
    }
    return step instanceof Step.Delay delay
        ? Json.of("delay", delay.seconds())
        : Json.of("gradient", true);
  }

  /** The gates of a circuit, each like {@code cnot 1 2} with its target last. */
  public static List<String> gates(List<Flip> circuit) {
    return circuit.stream().map(PulseTables::gate).toList();
  }

  private static String gate(Flip gate) {
    StringBuilder text = new StringBuilder(gate.name());
    gate.controls().forEach(control -> text.append(' ').append(control));
    return text + " " + gate.target();
  }

  private static String names(List<Integer> spins, PulseSequence sequence) {
    return String.join(", ", spins.stream().map(k -> sequence.molecule().spin(k).name()).toList());
  }

  private static String axis(double phase) {
    double quarters = phase / (Math.PI / 2);
    return Math.abs(quarters - Math.rint(quarters)) < 1e-9
        ? AXES.get(Math.floorMod(Math.round(quarters), 4))
        : degrees(phase);
  }

  private static String degrees(double angle) {
    return Text.fixed(Math.toDegrees(angle), 2) + "°";
  }

  private static String milliseconds(double seconds) {
    return Text.fixed(1000 * seconds, 5) + " ms";
  }
}
