package org.chifit.cli;

import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.design.Subsystem;
import org.chifit.experiment.Dataset;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fit some qubits of a larger register. */
final class KeepFlags implements FitExtension {
  @Option(
      names = "--keep",
      paramLabel = "1,2",
      description = "Fit only these qubits, counted from 1 at the left, and trace out the others.")
  @Nullable String keep;

  @Option(
      names = "--others",
      paramLabel = "STATE",
      description = "With --keep, use only the rows in which the other qubits start in this state.")
  @Nullable String others;

  private final List<Integer> qubits = new ArrayList<>();
  private double noiseGain = 1;

  @Override
  public Dataset prepare(Dataset data) {
    if (keep == null) {
      if (others != null) {
        throw new BadInputException("--others needs --keep, which says who the others are");
      }
      return data;
    }
    try {
      qubits.clear();
      for (String word : keep.split(",", -1)) {
        qubits.add(Integer.valueOf(word.strip()));
      }
      Subsystem part = Subsystem.of(qubits.stream().mapToInt(Integer::intValue).toArray());
      noiseGain = part.noiseGain(data);
      return (others == null ? part : part.given(ProductState.parse(others))).reduce(data);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--keep takes qubit numbers such as 1,2, not \"" + keep + "\"", e);
    } catch (BadInputException e) {
      throw e.at("--keep " + keep + (others == null ? "" : " --others " + others));
    }
  }

  /** The noise of a prepared value over that of a value in the files. */
  double noiseGain() {
    return noiseGain;
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (keep != null) {
      outcome.put("keep", List.copyOf(qubits));
    }
  }
}
