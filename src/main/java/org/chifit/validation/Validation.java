package org.chifit.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.validation.claims.CalibrationStudy;
import org.chifit.validation.claims.CoverageStudy;
import org.chifit.validation.claims.GoodnessStudy;
import org.chifit.validation.claims.PassStudy;
import org.chifit.validation.claims.VerdictStudy;

/**
 * A study file in the format {@code chifit-validation/1} of docs/reference/validation.md, checked.
 *
 * @param name the file's name without its folder and ending
 * @param title what is re-derived
 * @param source where the published figures stand; empty for a study of chifit's own claims
 * @param simulation what is simulated and why; empty if nothing is
 */
public record Validation(
    String name, String title, Optional<String> source, Optional<String> simulation, Study study) {
  private static final String FOLDER = "validation";

  private static final Map<String, Function<ConfigNode, Study>> KINDS = new TreeMap<>();

  static {
    KINDS.put("calibration", CalibrationStudy::new);
    KINDS.put("coverage", CoverageStudy::new);
    KINDS.put("goodness", GoodnessStudy::new);
    KINDS.put("labelled-pseudo-pure", PseudoPureStudy::new);
    KINDS.put("passes", PassStudy::new);
    KINDS.put("readout-analysis", ReadoutStudy::new);
    KINDS.put("reduced-nmr-state", NmrStateStudy::new);
    KINDS.put("reduced-process", ReducedProcessStudy::new);
    KINDS.put("reduced-state", ReducedStateStudy::new);
    KINDS.put("verdict", VerdictStudy::new);
  }

  private static Validation of(String name, ConfigNode root) {
    root.requireFormat("chifit-validation/1")
        .allowOnly("format", "kind", "title", "source", "simulation", "settings");
    ConfigNode kind = root.get("kind");
    Function<ConfigNode, Study> constructor = KINDS.get(kind.text());
    if (constructor == null) {
      throw kind.refusal("unknown kind of study; choose " + String.join(", ", KINDS.keySet()));
    }
    String title = root.get("title").text();
    Optional<String> source = root.find("source").map(ConfigNode::text);
    Optional<String> simulation = root.find("simulation").map(ConfigNode::text);
    ConfigNode settings = root.get("settings");
    Study study = settings.check(() -> constructor.apply(settings));
    if (simulation.isEmpty() && study.simulates()) {
      throw root.refusal("this study simulates its data; add the key simulation, and say so there");
    }
    return new Validation(name, title, source, simulation, study);
  }

  /** The names of the built-in studies. */
  public static List<String> names() {
    return ConfigFiles.builtIns(FOLDER);
  }

  /** The built-in study of this name, or else the one in this file. */
  public static Validation read(String nameOrPath) {
    ConfigNode root = ConfigFiles.read(FOLDER, "study", nameOrPath);
    String file = String.valueOf(Path.of(nameOrPath).getFileName());
    return of(file.replaceFirst("\\.(ya?ml|json)$", ""), root);
  }

  /** Runs the study. If the session is stopped, the findings so far are marked incomplete. */
  public Findings run(Session session) {
    Findings findings = new Findings(this, session);
    try {
      study.run(session, findings);
    } catch (CancellationException stopped) {
      findings.markIncomplete();
    }
    return findings;
  }
}
