package org.chifit.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.report.plot.Figure;
import org.jspecify.annotations.Nullable;

/**
 * What one study found. <i>Tables</i> put figures beside the published ones and judge nothing.
 * <i>Checks</i> are the claims that must hold for the study to pass.
 */
public final class Findings {
  private record Check(String claim, boolean holds, String found) {}

  private final Validation validation;
  private final Session session;
  private final Map<String, FindingsTable> tables = new LinkedHashMap<>();
  private final List<Check> checks = new ArrayList<>();
  private @Nullable Figure figure;
  private boolean complete = true;

  Findings(Validation validation, Session session) {
    this.validation = validation;
    this.session = session;
  }

  /** Starts a table under this JSON key. */
  public FindingsTable table(String key, String title) {
    FindingsTable table = new FindingsTable(title);
    if (tables.put(key, table) != null) {
      throw new IllegalStateException("two tables are called " + key);
    }
    return table;
  }

  /** Records whether a claim holds, with a few words on what was found. */
  public void check(String claim, boolean holds, String found) {
    checks.add(new Check(claim, holds, found));
  }

  /** Records a claim about many cases, which holds if none is named as an exception. */
  public void check(String claim, int cases, List<String> exceptions) {
    String share = (cases - exceptions.size()) + " of " + cases;
    boolean holds = exceptions.isEmpty();
    check(claim, holds, holds ? share : share + "; not " + String.join(", ", exceptions));
  }

  /** Records a claim that must hold for each of these cases. */
  public <T> void check(String claim, List<T> cases, Function<T, String> name, Predicate<T> holds) {
    check(claim, cases.size(), cases.stream().filter(holds.negate()).map(name).toList());
  }

  /** Sets the study's one figure. */
  void draw(Figure drawn) {
    figure = drawn;
  }

  void markIncomplete() {
    complete = false;
  }

  /** Whether the study ran to its end. */
  public boolean complete() {
    return complete;
  }

  /** Each check that failed, in one line. */
  public List<String> failures() {
    return checks.stream()
        .filter(check -> !check.holds)
        .map(check -> validation.name() + ": " + check.claim + ": " + check.found)
        .toList();
  }

  /** Whether the study ran to its end and every check holds. */
  public boolean passed() {
    return complete && failures().isEmpty();
  }

  /** The study's figure, if it drew one. */
  public Optional<Figure> figure() {
    return Optional.ofNullable(figure);
  }

  /** The findings for a terminal. */
  public List<Section> sections() {
    List<String> about = new ArrayList<>();
    validation.source().ifPresent(source -> about.add("Published in " + source + "."));
    validation.simulation().ifPresent(text -> about.add("SIMULATED. " + text));
    about.add((session.quick() ? "Quick" : "Full") + " mode, seed " + session.seed() + ".");
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section(validation.name() + ": " + validation.title(), new TextTable(""), about));
    tables.values().stream()
        .filter(FindingsTable::isPrinted)
        .map(FindingsTable::section)
        .forEach(sections::add);
    TextTable list = new TextTable("lll");
    checks.forEach(check -> list.row(check.holds ? "holds" : "FAILS", check.claim, check.found));
    String verdict =
        complete
            ? failures().size() + " of " + Text.count(checks.size(), "check") + " failed."
            : "The study was interrupted, so tables and checks are missing.";
    sections.add(new Section("Checks", list, List.of(verdict)));
    return sections;
  }

  /** The findings as one JSON object. */
  public Json json() {
    Json json = Json.of("name", validation.name()).with("title", validation.title());
    validation.source().ifPresent(source -> json.put("source", source));
    json.put("simulated", validation.simulation().isPresent());
    validation.simulation().ifPresent(text -> json.put("simulation", text));
    json.put("complete", complete);
    json.put("passed", passed());
    json.put("checks", checks.stream().map(Findings::json).toList());
    Json byKey = new Json();
    tables.forEach((key, table) -> byKey.put(key, table.json()));
    json.put("tables", byKey);
    return json;
  }

  private static Json json(Check check) {
    return Json.of("claim", check.claim).with("holds", check.holds).with("found", check.found);
  }
}
