package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertSolved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.io.Targets;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.solver.Solvers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The optima that SCS and CVXOPT found, and published figures. Measured data are not part of a
 * clone, and are skipped where they are absent.
 */
class ExpectedOptimaTest {
  private static final Path MEASURED = Path.of("../shared/measured");

  @TestFactory
  List<DynamicTest> splittingMeetsTheSmallCases() throws IOException {
    return cases("splitting", 1, 4);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> splittingMeetsTheLargeCases() throws IOException {
    return cases("splitting", 5, Dataset.MAX_QUBITS);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> ojalgoMeetsTheSmallCases() throws IOException {
    return cases("ojalgo", 1, 4);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> joptimizerMeetsTheSmallCases() throws IOException {
    return cases("joptimizer", 1, 4);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> csdpMeetsTheSmallCases() throws IOException {
    return cases("csdp", 1, 4).stream()
        .filter(test -> !test.getDisplayName().contains("\"mle\""))
        .toList();
  }

  /** The cases whose input and output qubits together number from least to most. */
  private static List<DynamicTest> cases(String solver, int least, int most) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path folder : List.of(Path.of("benchmarks/cases"), MEASURED)) {
      if (folder.equals(MEASURED) && !Files.isDirectory(folder)) {
        continue;
      }
      for (JsonNode entry : new ObjectMapper().readTree(folder.resolve("expected.json").toFile())) {
        Dataset data = Datasets.read(folder.resolve(entry.get("file").asText()));
        int qubits = data.inputQubits() + data.outputQubits();
        if (least <= qubits && qubits <= most) {
          tests.add(
              DynamicTest.dynamicTest(entry.toString(), () -> check(solver, folder, entry, data)));
        }
      }
    }
    return tests;
  }

  private static void check(String solver, Path folder, JsonNode entry, Dataset data) {
    String name = entry.get("target").asText();
    Target target =
        Targets.read(
            name.endsWith(".csv") ? folder.resolve(name).toString() : name,
            data.inputQubits(),
            data.outputQubits());
    Method method = Method.parse(entry.get("method").asText());
    Estimator estimator = Estimator.of(method).solver(Solvers.named(solver));
    if (entry.path("basis").asText().equals("pauli-error")) {
      estimator = estimator.basis(OperatorBasis.pauliError((Unitary) target));
    }
    if (entry.has("epsilon")) {
      estimator = estimator.epsilon(entry.get("epsilon").asDouble());
    }
    if (entry.has("trace")) {
      estimator = estimator.trace(TraceCondition.parse(entry.get("trace").asText()));
    }
    Fit<?> fit = estimator.fit(data);
    assertSolved(fit);
    assertTrue(
        !solver.equals("ojalgo") || fit.iterations() <= 40, fit.iterations() + " iterations");
    double objective = entry.get("objective").asDouble();
    double tolerance = method == Method.MAXIMUM_LIKELIHOOD ? 2e-6 : 3e-5;
    assertEquals(objective, fit.objective(), tolerance * objective);
    assertEquals(fit.residual(), residual(fit, data), 1e-9);
    assertTrue(fit.residual() <= fit.epsilon().orElse(Double.POSITIVE_INFINITY) * (1 + 1e-6));
    assertEquals(!entry.has("fidelity"), fit.flat());
    if (entry.has("fidelity")) {
      assertEquals(entry.get("fidelity").asDouble(), fit.channel().fidelity(target), 1e-3);
      assertEquals(entry.get("overlap").asDouble(), fit.channel().overlap(target), 1e-3);
    }
  }

  private static double residual(Fit<?> fit, Dataset data) {
    double[] predicted = CoefficientMatrix.of(data).predict(fit.channel());
    double[] values = data.values();
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += Math.pow(values[k] - fit.scale() * predicted[k], 2);
    }
    return Math.sqrt(sum);
  }

  @Test
  void thePhotonPairsHaveTheirPublishedFigures() {
    assumeTrue(Files.isDirectory(MEASURED));
    Dataset sixteen = Datasets.read(MEASURED.resolve("photons/sixteen-projectors.csv"));
    Dataset thirtySix = Datasets.read(MEASURED.resolve("photons/thirty-six-projectors.csv"));
    assertArrayEquals(
        new double[] {-0.06527, -0.02440, 0.06812, 1.02155},
        Estimator.linear().fitState(sixteen).matrix().eigenvalues(),
        1e-5);
    Fit<State> few = Estimator.maximumLikelihood().fitState(sixteen);
    Fit<State> many = Estimator.maximumLikelihood().fitState(thirtySix);
    assertSolved(few);
    assertSolved(many);
    assertEquals(0.9597, few.estimate().fidelity(States.bell()), 1e-4);
    assertEquals(0.9959, many.estimate().fidelity(States.bell()), 1e-4);
  }
}
