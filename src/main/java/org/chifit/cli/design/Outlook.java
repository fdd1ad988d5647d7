package org.chifit.cli.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.passes.Assumption;
import org.chifit.passes.Forecast;
import org.chifit.report.Section;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;

/** The forecast for a design with passes, in words and as JSON. */
record Outlook(String target, Assumption assumed, Forecast forecast) {
  /** The fit's variances are asymptotic, and a count's is no longer its mean below about this. */
  private static final int FEW_SHOTS = 30;

  List<String> sentences() {
    Design design = forecast.design();
    String passes =
        forecast.passes().stream().map(String::valueOf).collect(Collectors.joining(" "));
    String extent =
        design.kind().isCounted()
            ? Text.count(design.rows(), "circuit") + " of " + Text.count(forecast.shots(), "shot")
            : Text.count(design.rows(), "row") + " with a noise of " + Text.significant(noise(), 3);
    return List.of(
        extent + ", at passes " + passes + ".",
        ("At an infidelity of " + Text.significant(assumed.infidelity(), 2))
            + (", expect the frame-free fidelity to ± " + Text.significant(forecast.sd(), 2))
            + " (one standard deviation).");
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!forecast.isDetermined()) {
      warnings.add(
          "The design does not determine the fidelity. Measure more settings, each at several numbers of passes.");
    }
    if (forecast.isDetermined() && 2 * forecast.sd() > assumed.infidelity()) {
      warnings.add(
          "That precision cannot tell this gate from a perfect one. Take more settings, more shots or longer runs.");
    }
    if (!forecast.passes().contains(1)) {
      warnings.add("Without a run of one pass, an angle may be ambiguous. Add one.");
    }
    forecast
        .gap()
        .ifPresent(
            gap ->
                warnings.add(
                    ("The step from " + gap.from() + " to " + gap.to())
                        + " passes may leave an angle ambiguous. Take shorter steps, or more settings or shots."));
    if (forecast.design().kind().isCounted() && forecast.shots() < FEW_SHOTS) {
      warnings.add(
          "With fewer than "
              + FEW_SHOTS
              + " shots in a circuit, the forecast and the fit's interval are rough. Take more shots, or fewer settings.");
    }
    return warnings;
  }

  List<Section> sections() {
    return List.of(
        new Section(
            "Design with passes, for " + target,
            Stream.concat(sentences().stream(), warnings().stream()).toList()));
  }

  Json json() {
    Design design = forecast.design();
    Json json = Json.of("format", "chifit-forecast/1");
    json.put("target", target);
    json.put("readout", design.kind().readoutLabel());
    json.put("passes", forecast.passes());
    json.put("totalRows", design.rows());
    if (design.kind().isCounted()) {
      json.put("shots", forecast.shots());
      json.put("totalShots", design.rows() * forecast.shots());
    } else {
      json.put("noise", noise());
    }
    json.put("infidelity", assumed.infidelity());
    json.put("frameFreeFidelity", Json.of("value", forecast.fidelity()).with("sd", forecast.sd()));
    json.put("determined", forecast.isDetermined());
    json.put("warnings", warnings());
    return json;
  }

  private double noise() {
    return assumed.apparatus().strength(Effect.GAUSSIAN)[0];
  }
}
