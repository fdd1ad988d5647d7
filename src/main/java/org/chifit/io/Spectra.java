package org.chifit.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.spectra.BrukerFolder;
import org.chifit.io.spectra.SpectrumTable;
import org.chifit.nmr.Integral;
import org.chifit.nmr.NmrSpectrum;

/** Reads NMR spectra from Bruker 1D folders and from tables, as in docs/how-to/spectra.md. */
public final class Spectra {
  private static final long TABLE_BYTES = 256 * Limits.MEGABYTE;
  private static final String NUMBER = "(-?\\d{1,9}(?:\\.\\d{0,20})?)";
  private static final Pattern RANGE = Pattern.compile(NUMBER + ":" + NUMBER);
  private static final Pattern TOPSPIN_ROW =
      Pattern.compile("\\d{1,9}\\s++" + NUMBER + "\\s++" + NUMBER + "\\s++\\S++");

  private Spectra() {}

  /**
   * The spectrum as its software shows it: a Bruker fid gets the phase and exponential window of
   * {@code pdata/1/procs}.
   *
   * @param mhz the frequency of a table's nucleus; a Bruker folder has its own, and NaN will do
   */
  public static NmrSpectrum read(Path path, double mhz) {
    return read(path, mhz, true);
  }

  /**
   * The spectrum for comparing with a reference. Bruker data lose their phase correction, and are
   * divided by their scans and receiver gain. A table is taken as it is.
   */
  public static NmrSpectrum readComparable(Path path, double mhz) {
    return read(path, mhz, false);
  }

  private static NmrSpectrum read(Path path, double mhz, boolean processed) {
    return BrukerFolder.claims(path)
        ? BrukerFolder.read(path, processed)
        : InputFile.read(path, TABLE_BYTES, file -> SpectrumTable.read(file, mhz));
  }

  /** Refuses a spectrum whose scale and phase do not compare with its reference's. */
  @Internal
  public static void requireSameKind(Path spectrum, Path reference) {
    if (!kind(spectrum).equals(kind(reference))) {
      throw new BadInputException(
          spectrum
              + " is "
              + kind(spectrum)
              + ", but its reference "
              + reference
              + " is "
              + kind(reference)
              + "; give both in the same form");
    }
  }

  private static String kind(Path path) {
    if (!BrukerFolder.claims(path)) {
      return "a table";
    }
    Path fid = Files.isDirectory(path) ? path.resolve("fid") : path.resolveSibling("fid");
    return Files.exists(fid) ? "a Bruker fid" : "a processed Bruker spectrum";
  }

  /** The files that reading this spectrum may open, which no output should replace. */
  @Internal
  public static List<Path> files(Path path) {
    List<Path> files = new ArrayList<>(List.of(path));
    if (BrukerFolder.claims(path)) {
      Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
      for (String name : List.of("fid", "acqus", "1r", "1i", "procs")) {
        for (String place : List.of("", "pdata/1/", "../../")) {
          files.add(folder.resolve(place + name));
        }
      }
    }
    return files;
  }

  /** The integrals over ranges of ppm like {@code 8.4:8.0,7.6:7.5}, or TopSpin's integrals.txt. */
  @Internal
  public static List<Integral> integrals(NmrSpectrum spectrum, String regions) {
    boolean stored = InputFile.exists(regions);
    List<String> items =
        stored
            ? InputFile.read(Path.of(regions), Limits.CONFIG_BYTES, InputFile::head)
                .lines()
                .toList()
            : List.of(regions.split(",", -1));
    List<Integral> integrals = new ArrayList<>();
    for (String item : items) {
      Matcher range = (stored ? TOPSPIN_ROW : RANGE).matcher(item.strip());
      if (range.matches()) {
        double from = Double.parseDouble(range.group(1)) * spectrum.mhz();
        integrals.add(spectrum.integral(from, Double.parseDouble(range.group(2)) * spectrum.mhz()));
      } else if (!stored) {
        throw new BadInputException(
            Messages.quote(item) + " is neither a file nor a range of ppm such as 7.6:7.4");
      }
    }
    if (integrals.isEmpty()) {
      throw new BadInputException(regions + ": no rows of number, from, to and integral are in it");
    }
    return integrals;
  }
}
