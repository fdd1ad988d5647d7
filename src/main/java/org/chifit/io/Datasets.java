package org.chifit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurements;
import org.chifit.io.data.DataTable;
import org.chifit.io.data.DataWriter;
import org.chifit.io.data.Header;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.interop.CircuitsFormat;
import org.chifit.io.interop.CirqFormat;
import org.chifit.io.interop.CirqSweepFormat;
import org.chifit.io.interop.ForestFormat;
import org.chifit.io.interop.KwiatFormat;
import org.chifit.io.interop.KwiatTextFormat;
import org.chifit.io.interop.PygstiFormat;
import org.chifit.io.interop.QiskitFormat;
import org.chifit.io.table.DictionaryTable;
import org.chifit.io.table.Table;

/**
 * Reads and writes data files, as docs/reference/formats.md and docs/how-to/interop.md describe
 * them. A file that cannot be read or used gives a {@link BadInputException} with its name, the
 * line and the cause.
 */
public final class Datasets {
  /** Other tools' formats, asked in turn; a file that none recognises is a table. */
  private static final List<DataFormat> FORMATS =
      List.of(
          new CircuitsFormat(),
          new CirqFormat(),
          new CirqSweepFormat(),
          new KwiatFormat(),
          new KwiatTextFormat(),
          new ForestFormat(),
          new QiskitFormat(),
          new PygstiFormat());

  /** With these, the comments that are kept leave the header within a reader's limits. */
  private static final int MOST_COMMENTS = 100;

  private static final int LONGEST_COMMENT = 600;

  private Datasets() {}

  /** The measurements of these files, merged. The path {@code -} is standard input. */
  public static Dataset read(Path... files) {
    return read(List.of(files));
  }

  /** The measurements of these files, merged, in time linear in their size. */
  public static Dataset read(List<Path> files) {
    return read(files, ReadOptions.DEFAULT);
  }

  /** The same, for files of other tools that do not say all that is needed. */
  public static Dataset read(List<Path> files, ReadOptions options) {
    return readAll(files, options, file -> {});
  }

  /** The same, passing on the comments that head the files, such as a source or "simulated". */
  @Internal
  public static Dataset read(List<Path> files, ReadOptions options, Consumer<String> comments) {
    Set<String> found = new LinkedHashSet<>();
    Dataset data =
        readAll(
            files,
            options,
            file -> {
              file.head()
                  .lines()
                  .takeWhile(line -> line.startsWith("#"))
                  .filter(Datasets::isRemark)
                  .forEach(line -> found.add(line.substring(1).strip()));
            });
    found.stream().limit(MOST_COMMENTS).forEach(comments);
    return data;
  }

  /** Whether a comment is neither one of pyGSTi's directives nor a header as NumPy writes it. */
  private static boolean isRemark(String comment) {
    return comment.length() <= LONGEST_COMMENT
        && !comment.startsWith("##")
        && Header.start(false, ReadOptions.DEFAULT).score(List.of(comment.split("\\W+")))
            < Table.Start.CERTAIN;
  }

  private static Dataset readAll(List<Path> given, ReadOptions options, Consumer<InputFile> look) {
    Path conf = KwiatTextFormat.confAmong(given);
    List<Path> files = given.stream().filter(file -> !file.equals(conf)).toList();
    InputFile.Parser<Dataset> parser =
        file -> {
          look.accept(file);
          return parse(file, options.withKwiatConf(conf), false);
        };
    if (files.isEmpty()) {
      throw new BadInputException("no data file was given");
    }
    List<Dataset> parts = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      Dataset part = InputFile.read(file, Limits.FILE_BYTES, parser);
      if (!seen.add(file.toAbsolutePath().normalize())) {
        part = part.withWarnings(List.of(file + " was given twice, so its data count twice."));
      }
      parts.add(part);
      try {
        Measurements.requireAlike(parts.get(0).measurements().get(0), part.measurements().get(0));
      } catch (BadInputException e) {
        throw e.at(file + " does not go with " + files.get(0));
      }
    }
    Dataset merged = Dataset.merge(parts);
    if (parts.size() > 1) {
      QiskitFormat.requireOneInputSet(merged);
    }
    return withChosenPasses(merged, options);
  }

  /** The rows whose passes {@code --passes} lists, also in the parts. */
  private static Dataset withChosenPasses(Dataset data, ReadOptions options) {
    Set<Integer> chosen = options.passes();
    if (chosen == null || chosen.isEmpty()) {
      return data;
    }
    Set<Integer> present = data.byPasses().keySet();
    if (!present.containsAll(chosen)) {
      throw new BadInputException(
          "--passes lists "
              + new TreeSet<>(chosen)
              + ", but the data have the passes "
              + Messages.oneLine(present.toString()));
    }
    Map<String, Map<String, Dataset>> parts = new LinkedHashMap<>();
    data.parts()
        .forEach(
            (column, byValue) ->
                byValue.forEach(
                    (value, part) ->
                        only(chosen, part)
                            .ifPresent(
                                kept ->
                                    parts
                                        .computeIfAbsent(column, unused -> new LinkedHashMap<>())
                                        .put(value, kept))));
    return only(chosen, data).orElseThrow().withParts(parts);
  }

  private static Optional<Dataset> only(Set<Integer> passes, Dataset data) {
    int[] rows =
        IntStream.range(0, data.size()).filter(k -> passes.contains(data.passes(k))).toArray();
    return rows.length == 0 ? Optional.empty() : Optional.of(data.subset(rows));
  }

  /** The measurements in a stream, which stays open. Messages call it {@code name}. */
  public static Dataset read(InputStream in, String name) {
    return InputFile.read(
        in, name, Limits.FILE_BYTES, input -> parse(input, ReadOptions.DEFAULT, false));
  }

  /**
   * The configurations of a file whose value columns may be empty or absent. The values of the
   * result are placeholders: it tells what a design can see, and is not to be fitted.
   */
  public static Dataset readDesign(Path file) {
    return readDesign(file, ReadOptions.DEFAULT);
  }

  /** The same, for files of other tools that do not say all that is needed. */
  public static Dataset readDesign(Path file, ReadOptions options) {
    return withChosenPasses(
        InputFile.read(file, Limits.FILE_BYTES, input -> parse(input, options, true)), options);
  }

  /**
   * The counts of a calibration, which may have twelve qubits in and twelve out. Of data with
   * passes, these are the rows with 0.
   */
  public static Dataset readCalibration(Path file, ReadOptions options) {
    Dataset all =
        InputFile.read(file, Limits.FILE_BYTES, input -> parse(input, options, false, true));
    if (!all.hasPasses()) {
      return all;
    }
    Dataset reference = all.byPasses().get(0);
    if (reference == null) {
      throw new BadInputException("a calibration is taken with no gate, but no row has passes 0")
          .at(file.toString());
    }
    return reference.size() == all.size()
        ? reference
        : reference.withNotes(List.of(file + ": the calibration is the rows with passes 0."));
  }

  static Dataset parse(InputFile file, ReadOptions options, boolean design) throws IOException {
    return parse(file, options, design, false);
  }

  private static Dataset parse(
      InputFile file, ReadOptions options, boolean design, boolean calibration) throws IOException {
    // First, since a result has words such as "counts" by which other formats are recognised.
    if (file.isJson() && file.head().contains("\"chifit-result/")) {
      throw file.refusal(
          "a stored result, not measurements; give the data file, or for its matrix use chifit"
              + " convert --to chi");
    }
    for (DataFormat format : FORMATS) {
      if (format.recognises(file)) {
        try {
          return calibration ? format.readCalibration(file, options) : format.read(file, options);
        } catch (BadInputException e) {
          String cause = Messages.oneLine(String.valueOf(e.getMessage()));
          throw cause.startsWith(file.name())
              ? new BadInputException(cause, e)
              : file.refusal(cause);
        }
      }
    }
    if (file.isJson() && !DictionaryTable.recognises(file)) {
      throw file.refusal(
          "JSON, but not count dictionaries, nor the measurements of Qiskit Experiments, Cirq, forest-benchmarking or the"
              + " Kwiat group; write them as CSV");
    }
    return DataTable.read(file, design, calibration, options);
  }

  /** Writes CSV, whole or not at all, below comments such as {@code simulated}. */
  public static void write(Dataset data, Path file, String... comments) {
    OutputFiles.writeText(file, out -> new DataWriter(data, false, out).write(List.of(comments)));
  }

  /** Appends CSV below comments such as {@code simulated}. */
  public static void write(Dataset data, Appendable out, String... comments) {
    append(new DataWriter(data, false, out), comments);
  }

  /** Writes the configurations, whole or not at all, with value columns left empty to fill in. */
  public static void writeDesign(Dataset design, Path file, String... comments) {
    OutputFiles.writeText(file, out -> new DataWriter(design, true, out).write(List.of(comments)));
  }

  /** Appends the configurations, with value columns left empty to fill in. */
  public static void writeDesign(Dataset design, Appendable out, String... comments) {
    append(new DataWriter(design, true, out), comments);
  }

  private static void append(DataWriter writer, String[] comments) {
    try {
      writer.write(List.of(comments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For JSON, what each row of a design measures, under the names of its columns. */
  @Internal
  public static List<Map<String, Object>> configurations(Dataset design) {
    return IntStream.range(0, design.size())
        .mapToObj(k -> DataWriter.configuration(design, k))
        .toList();
  }
}
