package org.chifit.nmr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.io.Molecules;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.junit.jupiter.api.Test;

class SpectrumReferenceTest {
  private static final Molecule CHLOROFORM = Molecules.read("chloroform");
  private final UniformRandomProvider random = Seeds.random(2);

  @Test
  void aDecayingToneBecomesALorentzianAtItsFrequency() {
    double[] re = new double[4000];
    double[] im = new double[4000];
    for (int k = 0; k < re.length; k++) {
      double t = k / 1000.0;
      re[k] = Math.exp(-2 * Math.PI * t) * Math.cos(2 * Math.PI * 37.3 * t);
      im[k] = Math.exp(-2 * Math.PI * t) * Math.sin(2 * Math.PI * 37.3 * t);
    }
    Integral line = new Fid(100, 500, 1000, 0, re, im).spectrum().integral(527.3, 547.3);
    assertEquals(537.3, line.peak(), 0.01);
    assertEquals(Math.atan(10) / Math.PI, line.re(), 1e-4);
    assertEquals(0, line.im(), 1e-4);
  }

  @Property(tries = 4, seed = "9")
  void everyElementOfThreeSpinsComesBackAtAnyReceiverPhase(
      @ForAll @DoubleRange(min = -3, max = 3) double phase) {
    Molecule malonate = Molecules.read("diethyl-fluoromalonate");
    Spectrometer receiver = new Spectrometer(malonate, 2, phase, 0);
    for (Nucleus nucleus : malonate.nuclei()) {
      assertRecovers(receiver, nucleus, readOut(malonate, "YYY", malonate.thermal()), 1e-5);
    }
  }

  @Test
  void overlappingLinesOfFourLikeSpinsAreSeparatedWithAWarning() {
    Molecule acid = Molecules.read("crotonic-acid");
    Spectrometer receiver = new Spectrometer(acid, 1, 0.7, 0);
    List<String> warnings =
        assertRecovers(receiver, Nucleus.C13, readOut(acid, "YYYY", acid.thermal()), 1e-4);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("Lines overlap"), warnings::toString);
  }

  @Test
  void oneLineOfAPseudoPureStateCalibratesItsMultipletInNoise() {
    ComplexMatrix state = readOut(CHLOROFORM, "IX", ProductState.parse("10").density());
    Spectrometer noisy = new Spectrometer(CHLOROFORM, 1, 2, 0.002);
    // A window 38 Hz wide gathers noise of 0.002·√(38·2/520) on an area of 0.47 a unit: 0.0016.
    assertEquals(List.of(), assertRecovers(noisy, Nucleus.C13, state, 0.007));
  }

  @Test
  void eitherSignOfTheImaginaryPartAndAFirstOrderPhaseGiveTheSameElements() {
    ComplexMatrix thermal = readOut(CHLOROFORM, "YI", CHLOROFORM.thermal());
    ComplexMatrix rho = RandomOperators.state(2, 1, random).matrix();
    SpectrumReference reference =
        new SpectrumReference(
            CHLOROFORM, Nucleus.H1, exported(thermal), thermal, Integration.AUTOMATIC);
    assertElements(rho, reference.assign(exported(rho)), 0.004);
  }

  @Test
  void aSecondReferenceShowsThatYIsReversedAndTheSettingMendsIt() {
    Spectrometer receiver = new Spectrometer(CHLOROFORM, 1, 1, 0);
    ComplexMatrix afterY = readOut(CHLOROFORM, "YI", CHLOROFORM.thermal());
    ComplexMatrix afterX = readOut(CHLOROFORM, "XI", CHLOROFORM.thermal());
    NmrSpectrum first = spectrum(receiver, afterY, Nucleus.H1);
    NmrSpectrum second = spectrum(receiver, afterX.conjugate(), Nucleus.H1);
    SpectrumReference plain =
        new SpectrumReference(CHLOROFORM, Nucleus.H1, first, afterY, Integration.AUTOMATIC);
    assertTrue(plain.check(second, afterX).get(0).contains("conjugate"));
    Integration reversed = new Integration(Map.of(), Double.NaN, true);
    SpectrumReference mended =
        new SpectrumReference(CHLOROFORM, Nucleus.H1, first, afterY, reversed);
    assertElements(afterX, mended.assign(second), 1e-5);
  }

  @Test
  void linesThatCoincideGetNoValues() {
    Molecule uncoupled = CHLOROFORM.withCoupling(1, 2, 0);
    ComplexMatrix state = readOut(uncoupled, "YY", uncoupled.thermal());
    NmrSpectrum spectrum = spectrum(new Spectrometer(uncoupled, 1, 0, 0), state, Nucleus.H1);
    Assignment lines =
        new SpectrumReference(uncoupled, Nucleus.H1, spectrum, state, Integration.AUTOMATIC)
            .assign(spectrum);
    assertTrue(lines.lines().stream().allMatch(each -> Double.isNaN(each.re())));
    assertEquals(List.of("Lines coincide, so they get no values: (1,3)=(2,4)."), lines.warnings());
  }

  @Test
  void theSplittingsAreThoseOfTheSpectrumAndAWrongMoleculeIsRefused() {
    Molecule actual = CHLOROFORM.withCoupling(1, 2, 215.6);
    ComplexMatrix state = readOut(actual, "YY", actual.thermal());
    NmrSpectrum spectrum = spectrum(new Spectrometer(actual, 1, 0.4, 0.01), state, Nucleus.H1);
    Integration auto = Integration.AUTOMATIC;
    assertEquals(
        215.6, Assignment.of(CHLOROFORM, Nucleus.H1, spectrum, auto).splitting(1, 2), 0.05);
    Assignment near = Assignment.of(CHLOROFORM.withCoupling(1, 2, 212), Nucleus.H1, spectrum, auto);
    assertTrue(near.warnings().get(0).contains("not the molecule's couplings"));
    Molecule wrong = CHLOROFORM.withCoupling(1, 2, 140);
    assertThrows(BadInputException.class, () -> Assignment.of(wrong, Nucleus.H1, spectrum, auto));
  }

  private List<String> assertRecovers(
      Spectrometer receiver, Nucleus nucleus, ComplexMatrix known, double error) {
    Molecule molecule = receiver.molecule();
    ComplexMatrix rho = RandomOperators.state(molecule.size(), 1, random).matrix();
    SpectrumReference reference =
        new SpectrumReference(
            molecule, nucleus, spectrum(receiver, known, nucleus), known, Integration.AUTOMATIC);
    assertElements(rho, reference.assign(spectrum(receiver, rho, nucleus)), error);
    return reference.warnings();
  }

  private static void assertElements(ComplexMatrix rho, Assignment found, double error) {
    assertEquals(found.spins().size() * rho.rows() / 2, found.lines().size());
    for (AssignedLine each : found.lines()) {
      assertEquals(rho.re(each.line().row() - 1, each.line().col() - 1), each.re(), error);
      assertEquals(rho.im(each.line().row() - 1, each.line().col() - 1), each.im(), error);
    }
  }

  private NmrSpectrum spectrum(Spectrometer receiver, ComplexMatrix rho, Nucleus nucleus) {
    return receiver.record(rho, nucleus, random).spectrum();
  }

  /** Two Lorentzians as another program might export them: conjugated, misphased and rescaled. */
  private static NmrSpectrum exported(ComplexMatrix rho) {
    double[] re = new double[8000];
    double[] im = new double[8000];
    for (int k = 0; k < re.length; k++) {
      for (int partner = 0; partner < 2; partner++) {
        double x = (0.1 * k - 400 - 215.09 * (partner - 0.5)) / 0.3;
        double a = rho.re(partner, partner + 2);
        double b = rho.im(partner, partner + 2);
        re[k] += (a + b * x) / (1 + x * x);
        im[k] -= (b - a * x) / (1 + x * x);
      }
    }
    return NmrSpectrum.of(62, 100, 0.1, re, im).phased(300, 1, 0.5);
  }

  private static ComplexMatrix readOut(Molecule molecule, String rotation, ComplexMatrix rho) {
    return PulseSequence.on(molecule).readOut(rotation).apply(rho);
  }
}
