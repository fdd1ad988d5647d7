package org.chifit.io.stored;

import java.nio.file.Path;
import org.chifit.Json;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Channel;
import org.chifit.simulate.Simulation;

/**
 * The process or state behind simulated data, in the format {@code chifit-truth/1} of
 * docs/how-to/simulate.md. {@link Targets} reads it.
 */
public final class TruthFile {
  static final String FORMAT = "chifit-truth/1";

  private TruthFile() {}

  /** Writes the truth, whole or not at all, with the target's name and the seed as its record. */
  public static void write(Simulation simulation, String target, long seed, Path file) {
    Channel truth = simulation.truth();
    boolean state = truth.inputQubits() == 0;
    boolean chi = truth.inputQubits() == truth.outputQubits();
    Json object = Json.of("format", FORMAT);
    object.put("simulated", true);
    object.put("target", target);
    object.put("noise", simulation.noise().toString());
    object.put("seed", seed);
    object.put("kind", state ? "state" : "process");
    object.put("qubits", truth.outputQubits());
    object.put("inputQubits", truth.inputQubits());
    object.put("outputQubits", truth.outputQubits());
    object.put("basis", chi ? "pauli" : state ? "computational" : "choi");
    object.put("matrix", chi ? truth.chi().matrix() : truth.choi().matrix());
    OutputFiles.writeText(file, out -> JsonOutput.write(object, out));
  }
}
