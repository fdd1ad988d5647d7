package org.chifit.io.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The Kwiat group's older files: {@code tomo_input = …} with {@code conf} in the same file or a
 * second one, or the bare matrix {@code tomo_input} as CSV.
 */
public final class KwiatTextFormat implements DataFormat {
  private static final Pattern DATA = Pattern.compile("(?m)^\\h*+tomo_input\\h*+=");
  private static final Pattern CONF = Pattern.compile("(?m)^\\h*+conf[\\[.][\\w '\"\\]]++=");

  @Override
  public boolean recognises(InputFile file) {
    return hasData(file) || hasConf(file) || isBareMatrix(file);
  }

  private static boolean hasData(InputFile file) {
    return DATA.matcher(file.head()).find();
  }

  private static boolean hasConf(InputFile file) {
    return CONF.matcher(file.head()).find();
  }

  /** Numbers alone, some of them complex, in rows that end with one ket per qubit. */
  private static boolean isBareMatrix(InputFile file) {
    List<String> first = List.of(file.head().lines().findFirst().orElse("").split(",", 200));
    return first.stream().allMatch(cell -> Numbers.isComplex(cell.strip()))
        && KwiatMatrix.isRow(first)
        && (file.head().contains("i") || file.head().contains("j"));
  }

  /** The one file that has only {@code conf}, if another one has only data; else null. */
  public static @Nullable Path confAmong(List<Path> files) {
    List<Path> confs = new ArrayList<>();
    boolean needed = false;
    // A pipe can be read only once.
    for (Path path : files.size() > 1 ? files : List.<Path>of()) {
      if (Files.isRegularFile(path)) {
        boolean data =
            InputFile.read(path, Limits.FILE_BYTES, file -> hasData(file) || isBareMatrix(file));
        boolean conf = InputFile.read(path, Limits.FILE_BYTES, KwiatTextFormat::hasConf);
        needed |= data && !conf;
        if (conf && !data) {
          confs.add(path);
        }
      }
    }
    return needed && confs.size() == 1 ? confs.get(0) : null;
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    Map<String, ConfigNode> values = new HashMap<>();
    Remarks remarks = new Remarks(file.name());
    Path conf = options.kwiatConf();
    if (!hasConf(file) && conf != null) {
      values.putAll(InputFile.read(conf, Limits.CONFIG_BYTES, KwiatScript::read));
    }
    values.putAll(isBareMatrix(file) ? bareMatrix(file) : KwiatScript.read(file));
    ConfigNode matrix = values.remove("tomo_input");
    if (matrix == null) {
      throw new BadInputException(
          "the Kwiat group's conf without tomo_input; name one such file together with its data"
              + " file");
    }
    if (values.keySet().stream().allMatch("intensity"::equals)) {
      remarks.note("there is no conf, so the detectors are taken as ideal.");
    }
    return new KwiatMatrix(matrix, values, remarks).dataset();
  }

  private static Map<String, ConfigNode> bareMatrix(InputFile file) throws IOException {
    List<ConfigNode> rows = new ArrayList<>();
    try (Table table = Table.open(file, cells -> KwiatMatrix.isRow(cells) ? 1 : 0)) {
      for (Table.Row row = table.next(); row != null; row = table.next()) {
        int line = (int) row.line();
        List<ConfigNode> cells =
            row.cells().stream()
                .map(cell -> new ConfigNode(file.name(), line, "a cell", cell, null, null))
                .toList();
        rows.add(new ConfigNode(file.name(), line, "a row", null, cells, null));
        Limits.requireMemory(150L * rows.size() * cells.size());
      }
    }
    return Map.of("tomo_input", new ConfigNode(file.name(), 1, "the file", null, rows, null));
  }
}
