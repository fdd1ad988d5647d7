package org.chifit.io;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.Peak;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.AssignedLine;
import org.chifit.nmr.Integration;
import org.chifit.nmr.Line;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.NmrSpectrum;
import org.chifit.nmr.Nucleus;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.SpectrumReference;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** A table of spectra with their inputs and rotations, as in docs/how-to/spectra.md. */
public final class SpectrumList {
  private static final List<String> COLUMNS =
      List.of("file", "input", "rotation", "nucleus", "mhz", "reference");
  private static final long LIST_BYTES = 16 * Limits.MEGABYTE;
  private static final String SIMULATED = "# simulated by chifit";

  /** {@code state} is empty unless the row is a reference. */
  private record Entry(
      String place,
      Path file,
      ProductState input,
      String rotation,
      @Nullable Nucleus nucleus,
      double mhz,
      String state) {}

  /** The peaks of all spectra, with their warnings, and the reference of each nucleus. */
  public record Result(Dataset data, List<SpectrumReference> references) {}

  private final String name;
  private final List<Entry> entries = new ArrayList<>();
  private final boolean simulated;

  private SpectrumList(InputFile file, Path path) throws IOException {
    name = file.name();
    simulated = file.head().startsWith(SIMULATED);
    try (Table table = Table.open(file, cells -> isHeader(cells) ? Table.Start.CERTAIN : 0)) {
      Row header = table.next();
      if (header == null || !isHeader(header.cells())) {
        throw file.refusal("a list needs a header with file and rotation, from " + COLUMNS);
      }
      List<String> titles = titles(header.cells());
      for (String title : titles) {
        if (!(COLUMNS.contains(title) || title.equals("note"))
            || titles.indexOf(title) != titles.lastIndexOf(title)) {
          throw file.refusal(
              "the column " + Messages.quote(title) + " is repeated, or not note or in " + COLUMNS);
        }
      }
      for (Row row = table.next(); row != null; row = table.next()) {
        try {
          entries.add(entry(row, titles, path, table.place(row.line())));
        } catch (BadInputException e) {
          throw e.at(table.place(row.line()));
        }
      }
    }
  }

  /** Reads the list, but none of its spectra. Their paths are relative to its folder. */
  public static SpectrumList read(Path list) {
    return InputFile.read(list, LIST_BYTES, file -> new SpectrumList(file, list));
  }

  private static List<String> titles(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private static boolean isHeader(List<String> cells) {
    return titles(cells).containsAll(List.of("file", "rotation"));
  }

  private static Entry entry(Row row, List<String> titles, Path list, String place) {
    List<String> cells = COLUMNS.stream().map(title -> row.cell(titles.indexOf(title))).toList();
    if (cells.get(0).isEmpty() || cells.get(0).equals("-") || row.cells().size() > titles.size()) {
      throw new BadInputException("the row needs a file, and no more cells than the header");
    }
    boolean reference = !cells.get(5).isEmpty();
    if (reference && !cells.get(1).isEmpty()) {
      throw new BadInputException("a reference has no input; leave one of the two cells empty");
    }
    try {
      return new Entry(
          place,
          list.resolveSibling(cells.get(0)),
          cells.get(1).isEmpty() ? ProductState.NONE : ProductState.parse(cells.get(1)),
          cells.get(2).toUpperCase(Locale.ROOT),
          cells.get(3).isEmpty() ? null : Nucleus.parse(cells.get(3)),
          cells.get(4).isEmpty() ? Double.NaN : Numbers.real("mhz", cells.get(4)),
          cells.get(5));
    } catch (InvalidPathException e) {
      throw new BadInputException("file " + Messages.quote(cells.get(0)) + " is not a path", e);
    }
  }

  /** Whether the list says that chifit simulated its spectra. */
  public boolean simulated() {
    return simulated;
  }

  /** The files and folders of its spectra. */
  @Internal
  public List<Path> files() {
    return entries.stream().map(Entry::file).toList();
  }

  /**
   * Reads the spectra one at a time, and turns each line into a peak. The first reference of a
   * nucleus calibrates it, and any others are checked against that.
   *
   * @param signal the size of the pseudo-pure state in units of {@link Molecule#thermal}, by which
   *     values against a thermal reference are divided; NaN to leave them in those units
   * @param progress hears the share of the spectra that is done
   */
  public Result peaks(
      Molecule molecule, Integration settings, double signal, DoubleConsumer progress) {
    if (signal == 0 || Double.isInfinite(signal)) {
      throw new BadInputException("the signal must be finite and not 0");
    }
    Conversion work = new Conversion(molecule, settings, signal);
    int done = 0;
    for (boolean references : new boolean[] {true, false}) {
      for (Entry entry : entries) {
        if (entry.state.isEmpty() != references) {
          BadInputException.check(entry.place, () -> work.add(entry));
          progress.accept(++done / (double) entries.size());
        }
      }
    }
    if (work.peaks.isEmpty()) {
      throw new BadInputException(
          name
              + ": no peaks; list spectra besides the references, with lines that do not coincide");
    }
    return new Result(
        Dataset.of(work.peaks).withWarnings(List.copyOf(work.warnings)),
        List.copyOf(work.references.values()));
  }

  private static final class Conversion {
    private final Molecule molecule;
    private final Integration settings;
    private final double signal;
    private final Map<Nucleus, SpectrumReference> references = new EnumMap<>(Nucleus.class);
    private final Map<Nucleus, Entry> sources = new EnumMap<>(Nucleus.class);
    private final List<Peak> peaks = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Conversion(Molecule molecule, Integration settings, double signal) {
      this.molecule = molecule;
      this.settings = settings;
      this.signal = signal;
    }

    void add(Entry entry) {
      PulseSequence readOut = PulseSequence.on(molecule).readOut(entry.rotation);
      NmrSpectrum spectrum = Spectra.readComparable(entry.file, entry.mhz);
      Nucleus nucleus = molecule.observed(entry.nucleus, spectrum);
      SpectrumReference reference = references.get(nucleus);
      Entry source = sources.get(nucleus);
      if (reference == null || source == null) {
        if (entry.state.isEmpty()) {
          throw new BadInputException(
              "no row is a reference for "
                  + nucleus.label()
                  + "; add one, with thermal or its state in the column reference");
        }
        reference =
            new SpectrumReference(
                molecule, nucleus, spectrum, readOut.apply(state(entry)), settings);
        references.put(nucleus, reference);
        sources.put(nucleus, entry);
        warnings.addAll(reference.warnings());
        return;
      }
      Spectra.requireSameKind(entry.file, source.file);
      if (!entry.state.isEmpty()) {
        warnings.addAll(reference.check(spectrum, readOut.apply(state(entry))));
        return;
      }
      if (entry.input.qubits() > 0 && isThermal(source) && Double.isNaN(signal)) {
        warnings.add(
            "The peaks are in units of the thermal deviation, not of the input state. Give the"
                + " pseudo-pure state's signal, or take that state as the reference.");
      }
      for (AssignedLine each : reference.assign(spectrum).lines()) {
        Line line = each.line();
        if (!Double.isNaN(each.re())) {
          peaks.add(
              new Peak(entry.input, entry.rotation, line.row(), line.col(), each.re(), each.im()));
          Measurements.requireAlike(peaks.get(0), peaks.get(peaks.size() - 1));
        }
      }
    }

    private static boolean isThermal(Entry entry) {
      return entry.state.equalsIgnoreCase("thermal");
    }

    private ComplexMatrix state(Entry entry) {
      if (isThermal(entry)) {
        return molecule.thermal().scale(Double.isNaN(signal) ? 1 : 1 / signal);
      }
      ProductState state = ProductState.parse(entry.state);
      if (state.qubits() != molecule.size()) {
        throw new BadInputException(
            "reference is thermal, or a product state of all " + molecule.size() + " spins");
      }
      return state.density();
    }
  }
}
