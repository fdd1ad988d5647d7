package example;

import java.nio.file.Path;
import java.util.Locale;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;

/** Reconstructs a CNOT by compressed sensing, from the file given or from chifit's example. */
public final class FitCnot {
  private FitCnot() {}

  public static void main(String[] args) {
    Dataset data = Datasets.read(Path.of(args.length > 0 ? args[0] : "../cnot-nmr-44.csv"));
    Fit<Channel> fit =
        Estimator.compressedSensing(OperatorBasis.pauliError(Gates.CNOT))
            .noise(0.02)
            .fitProcess(data);
    double fidelity = fit.estimate().fidelity(Gates.CNOT);

    System.out.printf(Locale.ROOT, "status %s, fidelity %.4f%n", fit.status().label(), fidelity);
    fit.warnings().forEach(System.err::println);
  }
}
