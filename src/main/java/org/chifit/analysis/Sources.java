package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.io.file.Checksums;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.page.Origin;

/**
 * The files that an analysis reads, which its page lists and no output may replace.
 *
 * @param subject the data in a few words, for a title
 */
@Internal
public record Sources(String subject, List<Path> files) {
  /** The data files, at least one, then those of the options and of further NAME-or-FILE values. */
  public static Sources of(List<Path> data, Options options, List<String> further) {
    List<Path> files = new ArrayList<>(data);
    files.addAll(options.files());
    further.forEach(value -> files.addAll(OutputFiles.namedBy(value)));
    String first = String.valueOf(data.get(0).getFileName());
    String more = data.size() == 1 ? "" : " and " + Text.count(data.size() - 1, "more file");
    return new Sources((first.equals("-") ? "standard input" : first) + more, files);
  }

  /** Notes the files as they are now. {@code words} are the command's arguments, if any. */
  public Origin origin(List<String> words) {
    Map<String, String> inputs = new LinkedHashMap<>();
    for (Path file : files) {
      // The name - is standard input, even beside a file of that name.
      String digest = file.toString().equals("-") ? null : Checksums.sha256(file).orElse(null);
      inputs.put(file.toString(), digest == null ? "none: not a file" : digest);
    }
    return new Origin(subject, words, inputs);
  }
}
