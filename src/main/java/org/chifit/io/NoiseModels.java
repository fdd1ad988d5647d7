package org.chifit.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chifit.Internal;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Angles;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;

/** Reads noise models in the format {@code chifit-noise/1} of docs/how-to/simulate.md. */
public final class NoiseModels {
  private static final String FOLDER = "models/noise";

  private NoiseModels() {}

  /** The names of the built-in models. */
  public static List<String> names() {
    return ConfigFiles.builtIns(FOLDER);
  }

  /** The built-in model of this name, or else the one in this YAML or JSON file. */
  public static NoiseModel read(String nameOrPath) {
    return of(ConfigFiles.read(FOLDER, "noise model", nameOrPath));
  }

  /** The model in a mapping, which may be part of a larger file. */
  @Internal
  public static NoiseModel of(ConfigNode root) {
    List<String> keys = new ArrayList<>(List.of("format", "description", "coherent"));
    for (Effect effect : Effect.values()) {
      keys.add(effect.key());
    }
    keys.addAll(List.of("leakage", "background", "shots"));
    root.requireFormat("chifit-noise/1").allowOnly(keys.toArray(String[]::new));
    NoiseModel model = NoiseModel.NONE;
    for (Map.Entry<String, ConfigNode> entry : root.entries().entrySet()) {
      model = with(model, entry.getKey(), entry.getValue());
    }
    return model;
  }

  /** The model with the value of one key. */
  static NoiseModel with(NoiseModel model, String key, ConfigNode value) {
    for (Effect effect : Effect.values()) {
      if (effect.key().equals(key)) {
        return value.check(() -> model.with(effect, strength(effect, value)));
      }
    }
    return switch (key) {
      case "shots" -> value.check(() -> model.withShots(value.integer()));
      case "leakage" ->
          value.check(
              () ->
                  model.withLeakage(
                      value.isList() ? value.numbers() : new double[] {value.number()}));
      case "background" -> value.check(() -> model.withBackground(value.number()));
      case "coherent" -> withTerms(model, value);
      default -> model;
    };
  }

  private static double[] strength(Effect effect, ConfigNode value) {
    if (value.isList()) {
      return value.numbers();
    }
    return new double[] {effect.isAngle() ? Angles.parse(value.text()) : value.number()};
  }

  private static NoiseModel withTerms(NoiseModel start, ConfigNode terms) {
    NoiseModel model = start;
    for (Map.Entry<String, ConfigNode> term : terms.entries().entrySet()) {
      NoiseModel before = model;
      ConfigNode angle = term.getValue();
      model = angle.check(() -> before.withCoherent(term.getKey(), Angles.parse(angle.text())));
    }
    return model;
  }
}
