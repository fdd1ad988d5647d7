package org.chifit.io.stored;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Messages;
import org.chifit.study.SweepFit;
import org.chifit.study.SweepPlan;
import org.chifit.study.SweepUnit;
import org.jspecify.annotations.Nullable;

/** The lines of a {@link SweepJournal}: a JSON object for the plan, then one for each fit. */
final class JournalLines {
  static final String FORMAT = "chifit-journal/1";

  /** How every journal starts, whatever its version. */
  static final String START = "{\"format\":\"chifit-journal/";

  /** Loaded only to read, which a new sweep never does. */
  private static final class Reader {
    static final ObjectMapper JSON =
        new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  private JournalLines() {}

  static String header(SweepPlan plan) {
    Json object = Json.of("format", FORMAT).with(settings(plan));
    object.put("trueFidelity", plan.trueFidelity());
    object.put("warnings", plan.warnings());
    object.put("notes", plan.notes());
    return JsonOutput.line(object);
  }

  /** What two runs must agree on to be one sweep, and the version, in which they may differ. */
  static Map<String, Object> settings(SweepPlan plan) {
    Map<String, Object> object = new LinkedHashMap<>(plan.inputs());
    object.put("unit", plan.unit().label());
    object.put("available", plan.available());
    object.put("sizes", plan.sizes());
    object.put("trials", plan.trials());
    object.put("seed", plan.seed());
    object.put("noise", plan.noise());
    object.put("noiseSource", plan.noiseSource());
    object.put("methods", plan.series().stream().map(JournalLines::method).toList());
    return object;
  }

  private static Json method(SweepPlan.Series series) {
    return Json.of("method", series.method())
        .with("solver", series.solver())
        .with("slot", series.slot())
        .with("settings", series.settings());
  }

  /** Refuses a journal of another sweep, naming the first thing that differs. */
  static void requireSame(SweepPlan found, SweepPlan wanted, String remedy) {
    Map<String, Object> theirs = settings(found);
    for (Map.Entry<String, Object> ours : settings(wanted).entrySet()) {
      String key = ours.getKey();
      if (!key.equals("version") && !Objects.equals(theirs.get(key), ours.getValue())) {
        String difference =
            switch (key) {
              case "data" -> "other data";
              case "target", "truth" -> "another " + key;
              case "methods" -> "other methods, solvers or settings of theirs";
              default -> key + " " + shown(theirs.get(key)) + ", not " + shown(ours.getValue());
            };
        throw new BadInputException("the journal is of a sweep with " + difference + "; " + remedy);
      }
    }
  }

  private static String shown(@Nullable Object value) {
    return Objects.equals(value, Double.NaN) ? "none" : String.valueOf(value);
  }

  static SweepPlan plan(String line) {
    JsonNode header = parse(line);
    String format = header.path("format").asText(FORMAT);
    if (!format.equals(FORMAT)) {
      throw new BadInputException(
          "the format is " + Messages.quote(format) + ", but this chifit reads " + FORMAT);
    }
    try {

      Map<String, String> inputs = new LinkedHashMap<>();
      for (String key : List.of("data", "target", "truth", "version")) {
        inputs.put(key, text(header, key));
      }
      return new SweepPlan(
          list(header, "methods", JournalLines::series),
          SweepUnit.parse(text(header, "unit")),
          whole(header, "available"),
          list(header, "sizes", JsonNode::asInt),
          whole(header, "trials"),
          header.path("seed").asLong(),
          number(header, "noise"),
          text(header, "noiseSource"),
          number(header, "trueFidelity"),
          inputs,
          list(header, "warnings", JsonNode::asText),
          list(header, "notes", JsonNode::asText));
    } catch (BadInputException e) {
      throw new BadInputException("the journal's header is damaged; start a new journal", e);
    }
  }

  private static SweepPlan.Series series(JsonNode each) {
    return new SweepPlan.Series(
        text(each, "method"), text(each, "solver"), whole(each, "slot"), text(each, "settings"));
  }

  static String entry(SweepPlan plan, int index, SweepFit fit) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("size", plan.size(index));
    object.put("trial", plan.trial(index));
    object.put("slot", plan.slot(index));
    object.put("status", fit.status());
    object.put("overlap", fit.overlap());
    object.put("fidelity", fit.fidelity());
    object.put("trueError", fit.trueError());
    object.put("fidelityToTruth", fit.fidelityToTruth());
    object.put("flat", fit.flat());
    object.put("widened", fit.widened());
    object.put("iterations", fit.iterations());
    object.put("seconds", fit.seconds());
    return JsonOutput.line(object);
  }

  /** Adds the line's fit unless it is known; false if the line is not a fit of this plan. */
  static boolean readEntry(String line, SweepPlan plan, Map<Integer, SweepFit> fits) {
    JsonNode entry = parse(line);
    try {
      int size = whole(entry, "size");
      int trial = whole(entry, "trial");
      int slot = whole(entry, "slot");
      if (!plan.sizes().contains(size) || trial >= plan.trials() || slot >= plan.slots()) {
        return false;
      }
      fits.putIfAbsent(
          plan.index(size, trial, slot),
          new SweepFit(
              text(entry, "status"),
              number(entry, "overlap"),
              number(entry, "fidelity"),
              number(entry, "trueError"),
              number(entry, "fidelityToTruth"),
              entry.path("flat").asBoolean(),
              entry.path("widened").asBoolean(),
              whole(entry, "iterations"),
              number(entry, "seconds")));
      return true;
    } catch (BadInputException damaged) {
      return false;
    }
  }

  private static JsonNode parse(String line) {
    try {
      return Reader.JSON.readTree(line);
    } catch (JsonProcessingException damaged) {
      return MissingNode.getInstance();
    }
  }

  private static <T> List<T> list(JsonNode object, String key, Function<JsonNode, T> item) {
    return object.path(key).valueStream().map(item).toList();
  }

  private static String text(JsonNode object, String key) {
    return checked(object.path(key).isTextual(), object, key).textValue();
  }

  private static int whole(JsonNode object, String key) {
    JsonNode value = object.path(key);
    return checked(value.isInt() && value.intValue() >= 0, object, key).intValue();
  }

  private static double number(JsonNode object, String key) {
    JsonNode value = object.path(key);
    return value.isNull() ? Double.NaN : checked(value.isNumber(), object, key).doubleValue();
  }

  private static JsonNode checked(boolean good, JsonNode object, String key) {
    if (!good) {
      throw new BadInputException(key + " is missing or of the wrong kind");
    }
    return object.path(key);
  }
}
