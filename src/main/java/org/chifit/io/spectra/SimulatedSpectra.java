package org.chifit.io.spectra;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Peak;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.OutputFiles;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.Fid;
import org.chifit.nmr.Nucleus;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.Spectrometer;
import org.chifit.operator.ProductState;

/** Writes a simulated experiment as numbered folders in Bruker's layout, and their list. */
public final class SimulatedSpectra {
  private static final long MOST_BYTES = 2048 * Limits.MEGABYTE;

  /** One FID. The reference has no input. */
  private record Scan(ProductState input, String rotation, Nucleus nucleus) {}

  private SimulatedSpectra() {}

  /**
   * Records a reference for each nucleus, from |0…0⟩ after Y on every spin, and then each input,
   * rotation and nucleus of a design. The list comes last, so it never names a missing FID.
   *
   * @param folder new or empty
   * @return the {@link SpectrumList}'s file
   */
  public static Path write(
      PulseSequence sequence,
      Dataset design,
      Spectrometer spectrometer,
      UniformRandomProvider random,
      Path folder) {
    int n = sequence.molecule().size();
    Set<Scan> scans = scans(sequence, design);
    long bytes = scans.stream().mapToLong(scan -> 16L * spectrometer.points(scan.nucleus)).sum();
    if (bytes > MOST_BYTES) {
      throw new BadInputException(
          "the FIDs would take "
              + bytes / Limits.MEGABYTE
              + " MB, over the limit of 2048; use fewer settings or wider lines");
    }
    requireEmpty(folder);
    ProductState zeros = ProductState.parse("0".repeat(n));
    StringBuilder list =
        new StringBuilder("# simulated by chifit, not measured\n")
            .append("file,nucleus,input,rotation,reference\n");
    int number = 0;
    for (Scan scan : scans) {
      boolean reference = scan.input.qubits() == 0;
      ComplexMatrix rho = reference ? zeros.density() : sequence.apply(scan.input.density());
      rho = PulseSequence.on(sequence.molecule()).readOut(scan.rotation).apply(rho);
      String name = Integer.toString(++number);
      write(spectrometer.record(rho, scan.nucleus, random), scan.nucleus, folder.resolve(name));
      String state = reference ? zeros.label() : "";
      list.append(
              String.join(
                  ",", name, scan.nucleus.label(), scan.input.label(), scan.rotation, state))
          .append('\n');
    }
    Path file = folder.resolve("list.csv");
    OutputFiles.write(file, list.toString());
    return file;
  }

  private static Set<Scan> scans(PulseSequence sequence, Dataset design) {
    int n = sequence.molecule().size();
    if (design.kind() != DataKind.PEAKS
        || design.inputQubits() != n
        || design.outputQubits() != n) {
      throw new BadInputException("the design must be NMR peaks of a process on " + n + " spins");
    }
    Set<Scan> scans = new LinkedHashSet<>();
    for (Nucleus nucleus : sequence.molecule().nuclei()) {
      scans.add(new Scan(ProductState.NONE, "Y".repeat(n), nucleus));
    }
    for (Peak peak : design.measurements().stream().map(Peak.class::cast).toList()) {
      int spin = n - Integer.numberOfTrailingZeros((peak.row() - 1) ^ (peak.col() - 1));
      scans.add(new Scan(peak.input(), peak.rotation(), sequence.molecule().spin(spin).nucleus()));
    }
    return scans;
  }

  private static void requireEmpty(Path folder) {
    create(folder);
    try (Stream<Path> present = Files.list(folder)) {
      if (present.findAny().isPresent()) {
        throw new BadInputException(folder + ": the folder is not empty; name a new one");
      }
    } catch (IOException e) {
      throw InputFile.unreadable(folder.toString(), e);
    }
  }

  private static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be made a folder: " + Messages.reason(e), e);
    }
  }

  private static void write(Fid fid, Nucleus nucleus, Path folder) {
    create(folder);
    ByteBuffer points = ByteBuffer.allocate(16 * fid.size());
    for (int k = 0; k < fid.size(); k++) {
      points.putDouble(fid.re(k)).putDouble(fid.im(k));
    }
    OutputFiles.writeBytes(folder.resolve("fid"), out -> out.write(points.array()));
    List<String> lines =
        List.of(
            "##TITLE= Simulated by chifit, not measured",
            "##JCAMPDX= 5.0",
            "##$AQ_mod= 3",
            "##$BF1= " + fid.mhz(),
            "##$BYTORDA= 1",
            "##$DIGMOD= 0",
            "##$DTYPA= 2",
            "##$NUC1= <" + nucleus.label() + ">",
            "##$SFO1= " + (fid.mhz() + fid.carrier() / 1e6),
            "##$SW_h= " + fid.sweep(),
            "##$TD= " + 2 * fid.size(),
            "##END=\n");
    OutputFiles.write(folder.resolve("acqus"), String.join("\n", lines));
  }
}
