package org.chifit.io.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;

/** Indents JSON by two spaces, but keeps each {@code double[]} on one line. */
final class JsonLayout extends DefaultPrettyPrinter {
  private static final long serialVersionUID = 1L;

  JsonLayout() {
    super(
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator(""));
    DefaultIndenter lines =
        new DefaultIndenter("  ", "\n") {
          private static final long serialVersionUID = 1L;

          @Override
          public void writeIndentation(JsonGenerator json, int level) throws IOException {
            if (!(json.currentValue() instanceof double[])) {
              super.writeIndentation(json, level);
            }
          }
        };
    indentObjectsWith(lines);
    indentArraysWith(lines);
  }
}
