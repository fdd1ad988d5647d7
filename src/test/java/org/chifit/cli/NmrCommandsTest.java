package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NmrCommandsTest {
  @TempDir Path folder;

  private Path peaksOf(String sequence) {
    Path peaks = folder.resolve("peaks.csv");
    chifit("pulses " + sequence + " --spectra", folder.resolve("fids")).exits(0);
    Run run = convert(folder.resolve("fids/list.csv"), "--out", peaks).exits(0);
    assertEquals("wrote 256 peaks to " + peaks, run.err().strip());
    return peaks;
  }

  private static Run convert(Path list, String flag, Object value) {
    return chifit("spectrum --molecule chloroform --list", list, flag, value);
  }

  private static double fidelity(Path data, Object target) {
    return chifit("fit --json", data, "--target", target)
        .exits(0)
        .json()
        .get("fidelity")
        .asDouble();
  }

  @Test
  void pulsesFidsSpectraAndAFitReturnTheCnot() throws IOException {
    Path peaks = peaksOf("cnot");
    assertEquals(1, fidelity(peaks, "cnot"), 1e-5);
    assertTrue(Files.readString(peaks).startsWith("# simulated"));
  }

  @Test
  void withRelaxationTheyReturnTheRelaxedChannel() {
    Path peaks = peaksOf("cnot+relax");
    double t = 0.5 / 215.09;
    double expected = (1 + Math.exp(-t / 3.3)) * (1 + Math.exp(-t / 0.35)) / 4;
    assertEquals(expected, fidelity(peaks, "pulses:cnot"), 1e-5);
    assertEquals(1, fidelity(peaks, "pulses:cnot+relax"), 1e-5);
  }

  @Test
  void aSequenceFileIsTheProcessInSimulateAndTheTargetInFit() throws IOException {
    Files.writeString(
        folder.resolve("pair.yaml"),
        """
        format: chifit-molecule/1
        spins: [{name: P, nucleus: 31P}, {name: N, nucleus: 15N}]
        couplings: {P-N: -40}
        """);
    Path file = folder.resolve("zz.yaml");
    Files.writeString(
        file, "format: chifit-sequence/1\nmolecule: pair.yaml\nsteps:\n  - {delay: 1/8J}\n");
    Path data = folder.resolve("data.csv");
    chifit("simulate --readout nmr --exact --target", file, "--out", data).exits(0);
    assertEquals(1, fidelity(data, "rzz(-pi/8)"), 1e-6);
    assertEquals(1, fidelity(data, file), 1e-6);
    Files.writeString(file, "molecule: chloroform\nsteps:\n  - {pulse: pi, axis: x, spins: F}\n");
    chifit("pulses", file).isRefusedWith("zz.yaml line 3", "no such spin", "H, C");
    chifit("pulses cnn+relax").isRefusedWith("no relaxation times");
  }

  @Test
  void oneSpectrumIsAssignedAndDrawnWithItsWindows() throws IOException {
    Path fids = folder.resolve("fids");
    chifit("pulses crx --settings 1 --spectra", fids).exits(0);
    Path plot = folder.resolve("lines.svg");
    Path proton = fids.resolve("1");
    JsonNode result =
        chifit("spectrum --json --molecule chloroform", proton, "--plot", plot).exits(0).json();
    assertEquals(215.09, result.at("/couplings/0/measured").asDouble(), 0.05);
    assertEquals((3206.5 - 215.09 / 2) / 400, result.at("/lines/0/ppm").asDouble(), 1e-4);
    assertEquals(3, result.at("/lines/0/col").asInt());
    assertTrue(Files.readString(plot).contains("integration window"));
    chifit("spectrum --molecule chloroform", proton, "--reference", fids.resolve("2"))
        .isRefusedWith("of 13C", "used for 1H");
    chifit("spectrum", proton, "--out", proton.resolve("fid")).isRefusedWith("also an input");
    chifit("pulses cnot --spectra", fids).isRefusedWith("not empty");
  }

  @Test
  void aThermalReferenceNeedsTheSignalAndEveryNucleusAReference() throws IOException {
    chifit("pulses cnot --settings 1 --spectra", folder.resolve("f")).exits(0);
    Path list = folder.resolve("list.csv");
    // Both thermal proton lines are ½, so the spectrum of the reference itself reads ½/signal.
    Files.writeString(list, "file,input,rotation,reference\nf/1,,YI,thermal\nf/1,00,YY,\n");
    String row = convert(list, "--signal", "2").exits(0).out().lines().toList().get(2);
    assertEquals(0.25, Double.parseDouble(row.split(",", -1)[4]), 1e-5);
    assertTrue(convert(list, "--window", "20").exits(0).err().contains("thermal deviation"));
    Files.writeString(list, "file,input,rotation,reference\nf/1,,YI,thermal\nf/2,00,YY,\n");
    convert(list, "--signal", "2").isRefusedWith("list.csv line 3", "reference for 13C");
  }

  @Test
  void theTwoTurnsOfEachFormAddUpToTheLabelledState() {
    Path first = folder.resolve("first.csv");
    Path second = folder.resolve("second.csv");
    for (String form : List.of("permutation", "circuit", "pulses")) {
      chifit("pseudo-pure tt1 --form " + form, "--peaks", first, "--peaks", second).exits(0);
      JsonNode sum = chifit("deviation --json --target tt1", first, second).exits(0).json();
      assertEquals(1 + 26.7522128 / 6.728284, sum.get("signal").asDouble(), 1e-9);
      assertEquals(0, sum.get("relativeError").asDouble(), 1e-9);
    }
    chifit("pseudo-pure spatial").exits(0).prints("gradient", "relative error 0.000000");
    chifit("pseudo-pure tt2 --spins 3 --form pulses").isRefusedWith("two spins");
    chifit("pseudo-pure tt2 --molecule crotonic-acid:1,2").prints("relative error 0.000000");
    chifit("deviation examples/cnot-nmr-44.csv").isRefusedWith("no input column");
  }
}
