package org.chifit.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.assess.Correlator;
import org.chifit.assess.StabiliserView;
import org.chifit.assess.StabiliserView.Entry;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;
import org.chifit.report.StabiliserSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --stabilisers} and {@code --correlators}: a state by syndrome and by Pauli string. */
final class StabiliserFlags implements FitExtension {
  private static final int COHERENCES = 20;

  @Option(
      names = {"--stabilisers", "--stabilizers"},
      paramLabel = "G,…",
      description =
          "Show a state in the basis of these generators, such as XX,-ZZ; or target for the"
              + " target's own.")
  @Nullable String generators;

  @Option(
      names = "--correlators",
      paramLabel = "P,…",
      description =
          "Show these Pauli correlators straight from a state's counts; or settings for each"
              + " setting's own.")
  @Nullable String paulis;

  private @Nullable Stabilisers stabilisers;
  private List<Correlator> correlators = List.of();

  @Override
  public void check(FitRequest request) {
    try {
      stabilisers = generators == null ? null : stabilisers(generators, request);
    } catch (BadInputException e) {
      throw e.at("--stabilisers");
    }
    try {
      correlators = paulis == null ? List.of() : correlators(paulis, request.data());
    } catch (BadInputException e) {
      throw e.at("--correlators");
    }
  }

  private static Stabilisers stabilisers(String text, FitRequest request) {
    Dataset data = request.data();
    if (data.inputQubits() > 0) {
      throw new BadInputException(
          "these data are of a process, not a state; use --basis pauli-error for its errors");
    }
    State target = request.target() == null ? null : request.target().channel().state();
    if (text.equalsIgnoreCase("target")) {
      Stabilisers own = target == null ? null : Stabilisers.of(target).orElse(null);
      if (own == null) {
        throw new BadInputException("--target is not a stabiliser state; list the generators");
      }
      return own;
    }
    List<String> labels = List.of(text.split(",", -1));
    Stabilisers given = target == null ? Stabilisers.of(labels) : Stabilisers.of(labels, target);
    if (given.qubits() != data.outputQubits()) {
      throw new BadInputException(
          "a generator needs one letter for each qubit: " + data.outputQubits());
    }
    return given;
  }

  private static List<Correlator> correlators(String text, Dataset data) {
    return text.equalsIgnoreCase("settings")
        ? Correlator.ofSettings(data)
        : List.of(text.split(",", -1)).stream().map(pauli -> Correlator.of(data, pauli)).toList();
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (stabilisers != null) {
      StabiliserView view = StabiliserView.of(outcome.fit().channel().state(), stabilisers);
      outcome.put("stabiliserView", json(view));
      outcome.addDetail(StabiliserSummary.syndromes(view));
      outcome.addDetail(StabiliserSummary.coherences(view));
    }
    if (!correlators.isEmpty()) {
      State estimate = outcome.fit().channel().state();
      outcome.put("correlators", correlators.stream().map(each -> json(each, estimate)).toList());
      outcome.addDetail(StabiliserSummary.correlators(correlators, estimate));
    }
  }

  private static Map<String, Object> json(StabiliserView view) {
    List<Object> diagonal = new ArrayList<>();
    for (Entry entry : view.diagonal()) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("syndrome", view.bits(entry.row()));
      object.put("error", view.stabilisers().error(entry.row()));
      object.put("probability", entry.re());
      diagonal.add(object);
    }
    List<Object> coherences = new ArrayList<>();
    for (Entry entry : view.coherences(COHERENCES)) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("row", view.bits(entry.row()));
      object.put("col", view.bits(entry.col()));
      object.put("re", entry.re());
      object.put("im", entry.im());
      coherences.add(object);
    }
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("generators", view.stabilisers().generators());
    object.put("coherentShare", view.coherentShare());
    object.put("diagonal", diagonal);
    object.put("coherences", coherences);
    object.put("matrix", view.matrix());
    return object;
  }

  private static Map<String, Object> json(Correlator correlator, State estimate) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("pauli", correlator.pauli());
    object.put("value", correlator.value());
    object.put("standardError", correlator.standardError());
    object.put("shots", correlator.shots());
    object.put("estimate", estimate.expectation(correlator.pauli()));
    return object;
  }
}
