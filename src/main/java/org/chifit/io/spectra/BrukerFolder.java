package org.chifit.io.spectra;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.nmr.Fid;
import org.chifit.nmr.NmrSpectrum;
import org.chifit.nmr.Nucleus;
import org.jspecify.annotations.Nullable;

/** A Bruker 1D experiment: {@code acqus} and {@code fid}, and {@code pdata/N} with 1r and 1i. */
public final class BrukerFolder {
  /** A fid is padded to whole blocks of this many bytes. */
  private static final int BLOCK = 1024;

  private static final List<String> PARTS = List.of("fid", "ser", "acqus", "1r", "1i", "procs");

  private BrukerFolder() {}

  /** Whether the path is a folder, or one of a Bruker folder's files. */
  public static boolean claims(Path path) {
    return Files.isDirectory(path)
        || (Files.exists(path) && PARTS.contains(String.valueOf(path.getFileName())));
  }

  /**
   * Reads an experiment's fid if it has one, and otherwise its processed data.
   *
   * @param processed true for TopSpin's phase, exponential window and scale; false for no phase
   *     correction, and a scale per scan and unit of gain, so that experiments compare
   */
  public static NmrSpectrum read(Path path, boolean processed) {
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    if (has(folder, "procs") || has(folder, "1r")) {
      return fromProcessed(folder, processed);
    }
    if (has(folder, "ser") || has(folder, "acqu2s")) {
      throw new BadInputException(path + ": a 2D experiment; extract each row as a 1D experiment");
    }
    if (has(folder, "fid")) {
      return fromFid(folder, processed);
    }
    if (has(folder, "pdata/1/1r")) {
      return fromProcessed(folder.resolve("pdata/1"), processed);
    }
    throw new BadInputException(
        path
            + ": there is no fid and no pdata/1/1r in this folder; give one numbered Bruker"
            + " experiment, or a CSV file");
  }

  private static boolean has(Path folder, String file) {
    return Files.isRegularFile(folder.resolve(file));
  }

  private static NmrSpectrum fromFid(Path folder, boolean processed) {
    BrukerParameters acqus = new BrukerParameters(folder.resolve("acqus"));
    int mode = acqus.whole("AQ_mod", 0, 4, 3);
    if (mode != 1 && mode != 3) {
      throw acqus.refusal("AQ_mod " + mode + " is not complex data; give the folder pdata/1");
    }
    int count = acqus.whole("TD", 2 * NmrSpectrum.MIN_POINTS, NmrSpectrum.MAX_POINTS);
    if (count % 2 != 0) {
      throw acqus.refusal("TD is odd, but complex data come in pairs; copy the file again");
    }
    double sweep = acqus.positive("SW_h");
    double carrierMhz = acqus.positive("SFO1");
    if (Math.abs(acqus.number("SW", sweep / carrierMhz) * carrierMhz / sweep - 1) > 1e-3) {
      throw acqus.refusal("inconsistent: SW_h is not SW times SFO1; copy the file again");
    }
    BrukerParameters procs =
        has(folder, "pdata/1/procs") ? new BrukerParameters(folder.resolve("pdata/1/procs")) : null;
    double mhz = procs == null ? acqus.positive("BF1") : procs.positive("SF");
    requireSameField(procs == null ? acqus : procs, mhz, carrierMhz);
    double[] values = numbers(folder.resolve("fid"), acqus, "TD", count, "DTYPA", "BYTORDA", "NC");
    double[] re = new double[count / 2];
    double[] im = new double[count / 2];
    Arrays.setAll(re, k -> values[2 * k]);
    Arrays.setAll(im, k -> values[2 * k + 1]);
    double delay = BrukerFilter.delay(acqus);
    Fid fid = at(folder, () -> new Fid(mhz, 1e6 * (carrierMhz - mhz), sweep, delay, re, im));
    if (!processed || procs == null) {
      double factor = processed ? sweep : 1 / gain(acqus);
      return named(at(folder, () -> fid.spectrum().phased(factor, 0, 0)), acqus);
    }
    double broadening = procs.number("WDW", 0) == 1 ? procs.number("LB", 0) : 0;
    int size = procs.whole("SI", 0, NmrSpectrum.MAX_POINTS, 0);
    // TopSpin removes the delay about the spectrum's left edge, and chifit about its middle.
    double phase0 = -Math.toRadians(procs.number("PHC0", 0)) - Math.PI * delay;
    double phase1 = -Math.toRadians(procs.number("PHC1", 0));
    return named(
        at(folder, () -> fid.spectrum(broadening, size).phased(sweep, phase0, phase1)), acqus);
  }

  private static NmrSpectrum fromProcessed(Path folder, boolean processed) {
    BrukerParameters procs = new BrukerParameters(folder.resolve("procs"));
    Path experiment = folder.toAbsolutePath().normalize().resolve("../..").normalize();
    BrukerParameters acqus =
        has(experiment, "acqus") ? new BrukerParameters(experiment.resolve("acqus")) : null;
    int size = procs.whole("SI", NmrSpectrum.MIN_POINTS, NmrSpectrum.MAX_POINTS);
    double mhz = procs.positive("SF");
    double sweep = procs.positive("SW_p");
    if (acqus != null) {
      requireSameField(procs, mhz, acqus.positive("SFO1"));
      if (sweep > 1.001 * acqus.positive("SW_h")) {
        throw procs.refusal(
            "inconsistent: SW_p is wider than SW_h in acqus; process the data again");
      }
    }
    double[] real = numbers(folder.resolve("1r"), procs, "SI", size, "DTYPP", "BYTORDP", "NC_proc");
    double[] imag = numbers(folder.resolve("1i"), procs, "SI", size, "DTYPP", "BYTORDP", "NC_proc");
    double[] re = new double[size];
    double[] im = new double[size];
    // TopSpin stores falling frequencies, and the conjugate of the Fourier transform.
    Arrays.setAll(re, k -> real[size - 1 - k]);
    Arrays.setAll(im, k -> -imag[size - 1 - k]);
    double step = sweep / size;
    double lowest = procs.number("OFFSET") * mhz - (size - 1) * step;
    NmrSpectrum stored = named(at(folder, () -> NmrSpectrum.of(mhz, lowest, step, re, im)), acqus);
    if (processed) {
      return stored;
    }
    double factor = acqus == null ? 1 / sweep : 1 / (acqus.positive("SW_h") * gain(acqus));
    double phase0 = Math.toRadians(procs.number("PHC0", 0));
    double phase1 = Math.toRadians(procs.number("PHC1", 0));
    return at(folder, () -> stored.phased(factor, phase0, phase1));
  }

  private static void requireSameField(BrukerParameters source, double mhz, double carrierMhz) {
    if (Math.abs(mhz / carrierMhz - 1) > 0.005) {
      throw source.refusal(
          "inconsistent: 0 ppm is at "
              + mhz
              + " MHz, but SFO1 is "
              + carrierMhz
              + " MHz; check that all files are of one experiment");
    }
  }

  private static double gain(BrukerParameters acqus) {
    return (acqus.text("NS").isEmpty() ? 1 : acqus.positive("NS"))
        * (acqus.text("RG").isEmpty() ? 1 : acqus.positive("RG"));
  }

  private static NmrSpectrum named(NmrSpectrum spectrum, @Nullable BrukerParameters acqus) {
    for (Nucleus nucleus : Nucleus.values()) {
      if (acqus != null && nucleus.label().equals(acqus.text("NUC1"))) {
        return spectrum.of(nucleus);
      }
    }
    return spectrum;
  }

  /** A binary file of 32-bit integers times a power of two, or of doubles. */
  private static double[] numbers(
      Path file,
      BrukerParameters parameters,
      String countKey,
      int count,
      String typeKey,
      String orderKey,
      String exponentKey) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file + ": the file is missing; process the data again, or give the folder with the fid");
    }
    int type = parameters.whole(typeKey, 0, 2, 0);
    if (type == 1) {
      throw parameters.refusal(typeKey + " is 1, but only 0 (integers) and 2 (doubles) are read");
    }
    ByteOrder order = parameters.order(orderKey);
    int exponent = type == 0 ? parameters.whole(exponentKey, -200, 200, 0) : 0;
    int needed = count * (type == 0 ? Integer.BYTES : Double.BYTES);
    int padded = countKey.equals("TD") ? (needed + BLOCK - 1) / BLOCK * BLOCK : needed;
    byte[] bytes = InputFile.read(file, Limits.FILE_BYTES, in -> in.bytes().readNBytes(padded + 1));
    if (bytes.length < needed || bytes.length > padded) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: %s: it has %s bytes, but %s = %d needs %d; copy the experiment again",
              file,
              bytes.length < needed ? "truncated" : "inconsistent",
              bytes.length < needed ? bytes.length : "more than " + padded,
              countKey,
              count,
              needed));
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = type == 0 ? Math.scalb((double) buffer.getInt(), exponent) : buffer.getDouble();
    }
    if (type == 0 && looksSwapped(ByteBuffer.wrap(bytes).order(order), count)) {
      throw parameters.refusal(
          "inconsistent: " + file.getFileName() + " has the opposite byte order to " + orderKey);
    }
    return values;
  }

  /** In the wrong byte order, small integers fill the whole range, with a mean size of 2³⁰. */
  private static boolean looksSwapped(ByteBuffer buffer, int count) {
    double asRead = 0;
    double swapped = 0;
    for (int k = 0; k < count; k++) {
      int value = buffer.getInt();
      asRead += Math.abs((double) value) / count;
      swapped += Math.abs((double) Integer.reverseBytes(value)) / count;
    }
    return asRead > 0x1p28 && asRead > 8 * swapped;
  }

  private static <T> T at(Path folder, Supplier<T> construction) {
    return BadInputException.within(folder.toString(), construction);
  }
}
