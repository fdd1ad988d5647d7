package org.chifit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chifit.BadInputException;
import org.chifit.nmr.Assignment;
import org.chifit.nmr.Integral;
import org.chifit.nmr.Integration;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.NmrSpectrum;
import org.chifit.nmr.Nucleus;
import org.chifit.nmr.PeakPicking;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectraTest {
  private static final Path MEASURED = Path.of("../shared/measured");
  private static final Molecule CHLOROFORM = Molecules.read("chloroform");

  @TempDir Path folder;

  /**
   * A doublet, 20 Hz wide, at 4.5 ppm and 100 MHz: as a filtered fid, as 1r and 1i, and as tables.
   */
  @BeforeEach
  void writeAnExperiment() throws IOException {
    Files.createDirectories(folder.resolve("pdata/1"));
    parameters(
        "acqus",
        "AQ_mod= 3;BF1= 100;BYTORDA= 1;DECIM= 2;DSPFVS= 11;DTYPA= 0;NC= 1;NS= 4;NUC1= <1H>;RG= 8;"
            + "SFO1= 100.0004;SW= 19.99992;SW_h= 2000;TD= 600");
    parameters(
        "pdata/1/procs",
        "BYTORDP= 0;DTYPP= 0;NC_proc= -3;OFFSET= 14;PHC0= 0;SF= 100;SI= 1024;SW_p= 2000");
    ByteBuffer fid = ByteBuffer.allocate(3072);
    StringBuilder times = new StringBuilder("time,re,im\n");
    for (int k = 0; k < 300; k++) {
      double t = (k - 46) / 2000.0;
      double size = t < 0 ? 0 : (t == 0 ? 1e5 : 2e5) * Math.exp(-20 * Math.PI * t);
      size *= Math.cos(215 * Math.PI * t);
      fid.putInt((int) (size * Math.cos(100 * Math.PI * t)));
      fid.putInt((int) (size * Math.sin(100 * Math.PI * t)));
      times.append(k / 2000.0 + "," + Math.exp(-k / 20.0) + ",0\n");
    }
    Files.write(folder.resolve("fid"), fid.array());
    ByteBuffer real = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer imag = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder table = new StringBuilder();
    for (int k = 0; k < 1024; k++) {
      double hz = 1400 - k * 2000.0 / 1024;
      double re = 0;
      double im = 0;
      for (double x : new double[] {(hz - 342.5) / 10, (hz - 557.5) / 10}) {
        re += 2e5 * 2000 / (20 * Math.PI) / (1 + x * x);
        im += 2e5 * 2000 / (20 * Math.PI) * x / (1 + x * x);
      }
      real.putInt((int) (8 * re));
      imag.putInt((int) (8 * im));
      table.append(hz / 100 + "," + (float) re + "," + (float) -im + "\n");
    }
    Files.write(folder.resolve("pdata/1/1r"), real.array());
    Files.write(folder.resolve("pdata/1/1i"), imag.array());
    Files.writeString(folder.resolve("ppm.csv"), table);
    Files.writeString(folder.resolve("time.csv"), times);
  }

  private void parameters(String file, String values) throws IOException {
    Files.writeString(
        folder.resolve(file), "##TITLE= test\n##$" + values.replace(";", "\n##$") + "\n##END=\n");
  }

  private void edit(String file, String from, String to) throws IOException {
    Path path = folder.resolve(file);
    Files.writeString(path, Files.readString(path).replace(from, to));
  }

  private void resize(String file, int bytes) throws IOException {
    Files.write(
        folder.resolve(file), Arrays.copyOf(Files.readAllBytes(folder.resolve(file)), bytes));
  }

  private void assertRefused(String path, String... pieces) {
    String message =
        assertThrows(BadInputException.class, () -> Spectra.read(folder.resolve(path), 100))
            .getMessage();
    for (String piece : pieces) {
      assertTrue(message.contains(piece), message);
    }
  }

  @Test
  void aFidItsProcessedFormAndATableGiveTheLorentziansArea() {
    double area = 2e5 * 2000 / (2 * Math.PI);
    double re = area * (2 * Math.atan(5) + Math.atan(26.5) - Math.atan(16.5));
    double im = area * Math.log((1 + 26.5 * 26.5) / (1 + 16.5 * 16.5)) / 2;
    for (String path : List.of("", "fid", "pdata/1", "pdata/1/1r", "ppm.csv")) {
      Integral line = Spectra.read(folder.resolve(path), 100).integral(292.5, 392.5);
      assertEquals(342.5, line.peak(), 0.5, path);
      assertEquals(re, line.re(), 0.002 * re, path);
      assertEquals(im, line.im(), 0.01 * re, path);
    }
    assertEquals(0, Spectra.read(folder.resolve("time.csv"), 100).integral(-50, 50).peak(), 1e-6);
  }

  @Test
  void aComparableSpectrumIsPerScanAndWithoutItsPhaseCorrection() throws IOException {
    Integral shown = Spectra.read(folder.resolve("pdata/1"), 0).integral(300, 400);
    edit("pdata/1/procs", "PHC0= 0", "PHC0= 90");
    Integral raw = Spectra.readComparable(folder.resolve("pdata/1"), 0).integral(300, 400);
    assertEquals(shown.re() / (2000 * 4 * 8), raw.im(), 1e-9 * raw.im());
  }

  @Test
  void aTruncatedFolderIsRefusedByFileAndSize() throws IOException {
    resize("fid", 2396);
    assertRefused("", "fid: truncated", "2396 bytes", "TD = 600 needs 2400");
    resize("pdata/1/1i", 100);
    assertRefused("pdata/1", "1i: truncated", "SI = 1024");
    Files.delete(folder.resolve("pdata/1/1i"));
    assertRefused("pdata/1", "1i: the file is missing");
    resize("acqus", 90);
    assertRefused("", "acqus: truncated");
    assertRefused("pdata", "no fid");
  }

  @Test
  void aFolderThatDisagreesWithItselfIsRefused() throws IOException {
    List<List<String>> faults =
        List.of(
            List.of("acqus", "TD= 600", "TD= 300", "fid: inconsistent"),
            List.of("acqus", "TD= 600", "TD= 2000000000", "TD is 2000000000"),
            List.of("acqus", "TD= 600", "TX= 600", "TD is missing"),
            List.of("acqus", "BYTORDA= 1", "BYTORDA= 0", "opposite byte order"),
            List.of("acqus", "SW_h= 2000", "SW_h= 3000", "SW_h is not SW times SFO1"),
            List.of("acqus", "DECIM= 2", "DECIM= 5", "DECIM 5 is unknown"),
            List.of("acqus", "AQ_mod= 3", "AQ_mod= 2", "not complex"),
            List.of("pdata/1/procs", "SF= 100", "SF= 400", "of one experiment"));
    for (List<String> fault : faults) {
      edit(fault.get(0), fault.get(1), fault.get(2));
      assertRefused("", fault.get(3));
      edit(fault.get(0), fault.get(2), fault.get(1));
    }
  }

  @Test
  void aTableWithAGapOrABadCellIsRefused() throws IOException {
    Path table = folder.resolve("ppm.csv");
    List<String> rows = Files.readAllLines(table);
    rows.remove(500);
    Files.write(table, rows);
    assertRefused("ppm.csv", "not evenly spaced");
    rows.set(6, "13.9,oops,1");
    Files.write(table, rows);
    assertRefused("ppm.csv", "ppm.csv line 7", "oops");
  }

  @Test
  void damagedFilesAreReadOrRefusedInOneLine() throws IOException {
    Files.writeString(
        folder.resolve("list.csv"),
        "file,nucleus,mhz,input,rotation,reference\npdata/1,1H,100,,YY,thermal\npdata/1,,,0+,XI,\n");
    Files.copy(Path.of("models/molecules/chloroform.yaml"), folder.resolve("molecule.yaml"));
    Files.copy(Path.of("models/sequences/crx.yaml"), folder.resolve("sequence.yaml"));
    Runnable list =
        () ->
            SpectrumList.read(folder.resolve("list.csv"))
                .peaks(CHLOROFORM, Integration.AUTOMATIC, 1, done -> {});
    Map<String, Runnable> readers =
        Map.of(
            "acqus", () -> pick(""),
            "fid", () -> pick(""),
            "pdata/1/procs", () -> List.of(pick(""), pick("pdata/1")).forEach(SpectraTest::assign),
            "time.csv", () -> pick("time.csv"),
            "list.csv", list,
            "molecule.yaml", () -> Molecules.read(folder.resolve("molecule.yaml").toString()),
            "sequence.yaml", () -> Targets.read(folder.resolve("sequence.yaml").toString(), 0));
    for (String file : readers.keySet()) {
      readers.get(file).run();
      Random random = new Random(file.hashCode());
      String intact = Files.readString(folder.resolve(file), ISO_8859_1);
      for (int trial = 0; trial < Integer.getInteger("chifit.fuzz", 60); trial++) {
        Files.writeString(folder.resolve(file), damaged(intact, random), ISO_8859_1);
        try {
          readers.get(file).run();
        } catch (BadInputException refusal) {
          assertFalse(String.valueOf(refusal.getMessage()).contains("\n"), refusal::getMessage);
        }
      }
      Files.writeString(folder.resolve(file), intact, ISO_8859_1);
    }
  }

  private NmrSpectrum pick(String path) {
    NmrSpectrum spectrum = Spectra.read(folder.resolve(path), 100);
    for (Integral line : PeakPicking.of(spectrum, Integration.AUTOMATIC).lines()) {
      assertTrue(Double.isFinite(line.re() + line.im()));
    }
    return spectrum;
  }

  private static void assign(NmrSpectrum spectrum) {
    assertEquals(
        2, Assignment.of(CHLOROFORM, Nucleus.H1, spectrum, Integration.AUTOMATIC).lines().size());
  }

  private static String damaged(String text, Random random) {
    List<String> pieces =
        List.of(
            "", "-", "0", "9", "e300", "e-300", "999", "\n", ",", "\0", "\"", "[", ":", "=", ".");
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + random.nextInt(3));
    return text.substring(0, at)
        + pieces.get(random.nextInt(pieces.size()))
        + (random.nextInt(12) == 0 ? "" : text.substring(end));
  }

  @Test
  void measuredChloroformIsSplitBy215Hz() {
    assumeTrue(Files.isDirectory(MEASURED));
    for (int spin = 1; spin <= 2; spin++) {
      Path file =
          MEASURED.resolve("chloroform-spectra/00_" + CHLOROFORM.spin(spin).name() + "_P0.csv");
      NmrSpectrum spectrum = Spectra.read(file, spin == 1 ? 62.3750107 : 15.6858599);
      Nucleus nucleus = CHLOROFORM.spin(spin).nucleus();
      Assignment lines = Assignment.of(CHLOROFORM, nucleus, spectrum, Integration.AUTOMATIC);
      assertEquals(215, lines.splitting(spin, 3 - spin), 0.5);
      List<Integral> found = PeakPicking.of(spectrum, Integration.AUTOMATIC).lines();
      assertEquals(
          215, found.get(found.size() - 1).peak() - found.get(found.size() - 2).peak(), 0.5);
    }
  }

  @Test
  void measuredAspirinMatchesTopSpin() {
    assumeTrue(Files.isDirectory(MEASURED));
    Path experiment = MEASURED.resolve("bruker-aspirin/1");
    NmrSpectrum ours = Spectra.read(experiment, Double.NaN);
    NmrSpectrum theirs = Spectra.read(experiment.resolve("pdata/1"), Double.NaN);
    double[] topSpin = {2.57899, 1, 1.06864, 0.97164, 2.95309};
    for (NmrSpectrum spectrum : List.of(ours, theirs)) {
      List<Integral> areas = Spectra.integrals(spectrum, experiment + "/pdata/1/integrals.txt");
      for (int k = 0; k < topSpin.length; k++) {
        assertEquals(topSpin[k], areas.get(k).re() / areas.get(1).re(), 0.01 * topSpin[k]);
      }
    }
    assertEquals(theirs.hz(0), ours.hz(0), 0.01);
    double norm = 0;
    double magnitudeError = 0;
    double complexError = 0;
    for (int k = 0; k < theirs.size(); k++) {
      double size = Math.hypot(theirs.re(k), theirs.im(k));
      norm = Math.hypot(norm, size);
      magnitudeError = Math.hypot(magnitudeError, Math.hypot(ours.re(k), ours.im(k)) - size);
      complexError =
          Math.hypot(
              complexError, Math.hypot(ours.re(k) - theirs.re(k), ours.im(k) - theirs.im(k)));
    }
    assertEquals(0, magnitudeError / norm, 0.01);
    assertEquals(0, complexError / norm, 0.01);
  }
}
