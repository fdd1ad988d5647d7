package org.chifit.report.page;

import static org.chifit.report.plot.Captions.escape;

import java.util.List;
import java.util.stream.Stream;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.report.VerdictSummary;
import org.chifit.report.plot.Figure;
import org.chifit.verdict.Verdict;

/**
 * Builds one HTML file that begins with a verdict. All text is escaped here. The page has no
 * script, and its policy forbids a browser to run or fetch anything.
 */
final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="generator" content="chifit">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
        max-width: 904px; margin: 0 auto; padding: 16px 16px 48px; }
      h1, h3, p, li, pre { overflow-wrap: anywhere; }
      h1 { font-size: 20px; margin: 8px 0 12px; }
      h2 { font-size: 18px; margin: 32px 0 8px; border-bottom: 1px solid #ccc; break-after: avoid; }
      h3 { font-size: 15px; margin: 18px 0 4px; break-after: avoid; }
      p { margin: 6px 0; }
      #verdict { border-left: 6px solid #0072b2; background: #eef6fb; padding: 8px 16px; }
      #verdict.caution { border-color: #e69f00; background: #fdf5e3; }
      #verdict .headline { font-size: 19px; font-weight: 600; }
      #verdict ul { margin: 6px 0; padding-left: 20px; }
      nav { margin: 12px 0; }
      nav a { color: #0065a0; margin-right: 12px; white-space: nowrap; }
      .table, figure { overflow-x: auto; margin: 6px 0; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
      th, td { padding: 2px 18px 2px 0; text-align: left; vertical-align: top; white-space: pre-wrap; }
      th { border-bottom: 1px solid #999; font-weight: 600; }
      td { border-bottom: 1px solid #eee; }
      .r { text-align: right; white-space: pre; }
      figure { break-inside: avoid; }
      svg { max-width: 100%; min-width: 480px; height: auto; }
      pre { background: #f4f4f4; padding: 8px 12px; white-space: pre-wrap; }
      </style>
      """;

  private final String title;
  private final StringBuilder verdict = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private final StringBuilder body = new StringBuilder();

  /** A page whose verdict is a headline, sentences and warnings. Any warning makes it a caution. */
  Page(String title, boolean caution, String headline, List<String> more, List<String> warnings) {
    this.title = title;
    verdict.append("<div id=\"verdict\"");
    verdict.append(caution || !warnings.isEmpty() ? " class=\"caution\">\n" : ">\n");
    verdict.append("<p class=\"headline\">").append(escape(headline)).append("</p>\n");
    more.forEach(sentence -> verdict.append(element("p", sentence)));
    if (!warnings.isEmpty()) {
      verdict.append("<ul>\n");
      warnings.forEach(warning -> verdict.append(element("li", "Warning: " + warning)));
      verdict.append("</ul>\n");
    }
    verdict.append("</div>\n");
  }

  /** A page that opens with this verdict, and then these sentences. */
  Page(String title, Verdict found, List<String> more, List<String> warnings) {
    this(
        title,
        found.kind() == Verdict.Kind.SUSPECT
            || (found.kind() == Verdict.Kind.INCONCLUSIVE && found.evidence().target() != null),
        found.sentences().get(0),
        Stream.concat(found.sentences().stream().skip(1), more.stream()).toList(),
        warnings);
    verdict.insert(verdict.indexOf("\n") + 1, element("p", VerdictSummary.title(found)));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  /** Starts a part, which the links below the verdict lead to. */
  Page part(String id, String heading) {
    links.append("<a href=\"#" + escape(id) + "\">" + escape(heading) + "</a>\n");
    body.append("<h2 id=\"" + escape(id) + "\">" + escape(heading) + "</h2>\n");
    return this;
  }

  Page figure(Figure figure) {
    body.append("<figure>").append(figure.svg()).append("</figure>\n");
    return this;
  }

  Page sections(List<Section> sections) {
    sections.forEach(this::section);
    return this;
  }

  Page section(Section section) {
    body.append(element("h3", section.title()));
    table(section.table());
    section.remarks().forEach(remark -> body.append(element("p", remark)));
    return this;
  }

  private void table(TextTable table) {
    if (table.rows().isEmpty()) {
      return;
    }
    body.append("<div class=\"table\"><table>\n");
    String tag = table.hasHeader() ? "th" : "td";
    for (List<String> row : table.rows()) {
      body.append("<tr>");
      for (int column = 0; column < row.size(); column++) {
        body.append('<').append(tag).append(table.alignsRight(column) ? " class=\"r\">" : ">");
        body.append(escape(row.get(column))).append("</").append(tag).append('>');
      }
      body.append("</tr>\n");
      tag = "td";
    }
    body.append("</table></div>\n");
  }

  /** Ends the page with what is needed to repeat the run, and returns it. */
  String finish(Origin origin, List<Section> settings) {
    part("repeat", "To repeat this");
    if (!origin.words().isEmpty()) {
      body.append(element("pre", origin.command()));
    }
    sections(settings).sections(origin.sections());
    return HEAD
        + element("title", title)
        + "</head>\n<body>\n"
        + element("h1", title)
        + verdict
        + ("<nav>\n" + links + "</nav>\n")
        + body
        + "</body>\n</html>\n";
  }
}
