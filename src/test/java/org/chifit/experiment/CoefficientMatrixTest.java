package org.chifit.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;

class CoefficientMatrixTest {
  private static final String[] LETTERS = {"0", "1", "+", "r", "l", "(0.36 -0.48 0.6)"};

  private static UniformRandomProvider random(long seed) {
    return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  private static String word(String alphabet, int n, UniformRandomProvider random) {
    StringBuilder word = new StringBuilder();
    random.ints(n, 0, alphabet.length()).forEach(k -> word.append(alphabet.charAt(k)));
    return word.toString();
  }

  private static ProductState state(int n, UniformRandomProvider random) {
    StringBuilder label = new StringBuilder();
    random.ints(n, 0, LETTERS.length).forEach(k -> label.append(LETTERS[k]));
    return n == 0 ? ProductState.NONE : ProductState.parse(label.toString());
  }

  /** Random configurations of one kind (0 to 3) or of all kinds (4). */
  private static List<Measurement> design(
      int kind, int in, int out, int size, UniformRandomProvider random) {
    List<Measurement> design = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      ProductState input = state(in, random);
      int row = random.nextInt(1 << out);
      int col = row ^ (1 << random.nextInt(out));
      design.add(
          switch (kind == 4 ? random.nextInt(4) : kind) {
            case 0 -> new Counts(input, word("XYZ", out, random), new double[1 << out]);
            case 1 -> new Peak(input, word("IXY", out, random), row + 1, col + 1, 0, 0);
            case 2 -> new Expectation(input, word("IXYZ", out, random), 0);
            default -> new ProjectorCount(input, state(out, random), 0);
          });
    }
    return design;
  }

  /** The equations' values from density matrices. */
  private static double[] byDefinition(List<Measurement> design, Channel channel) {
    List<Double> values = new ArrayList<>();
    for (Measurement m : design) {
      ComplexMatrix rho =
          (m.input().qubits() == 0 ? channel.state() : channel.apply(State.of(m.input()))).matrix();
      if (m instanceof Counts counts) {
        int n = counts.outputQubits();
        for (int outcome = 0; outcome < 1 << n; outcome++) {
          StringBuilder label = new StringBuilder();
          for (int q = 0; q < n; q++) {
            label
                .append(counts.basis().charAt(q))
                .append((outcome >> (n - 1 - q) & 1) == 0 ? '+' : '-');
          }
          values.add(ProductState.parse(label.toString()).density().times(rho).trace());
        }
      } else if (m instanceof Peak peak) {
        ComplexMatrix r = ComplexMatrix.identity(1);
        for (String letter : peak.rotation().split("", peak.rotation().length())) {
          r = r.kron(Paulis.matrix(letter).evolution(letter.equals("I") ? 0 : Math.PI / 4));
        }
        ComplexMatrix rotated = r.times(rho).times(r.adjoint());
        values.add(rotated.re(peak.row() - 1, peak.col() - 1));
        values.add(rotated.im(peak.row() - 1, peak.col() - 1));
      } else if (m instanceof Expectation value) {
        values.add(Paulis.matrix(value.observable()).times(rho).trace());
      } else if (m instanceof ProjectorCount count) {
        values.add(count.projector().density().times(rho).trace());
      }
    }
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return Dense.dot(a, 0, b, 0, a.length);
  }

  @Property(tries = 60, seed = "1")
  void structuredProductsEqualTheDenseDefinition(
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 3) int out,
      @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    List<Measurement> design = design(4, in, out, 25, random);
    Channel channel = RandomOperators.channel(in, out, 2, random);
    CoefficientMatrix phi = CoefficientMatrix.of(design);
    double[] expected = byDefinition(design, channel);
    assertArrayEquals(expected, phi.predict(channel), 1e-13);

    CoefficientMatrix weighted = phi.withWeights(random.doubles(phi.equations()).toArray());
    double[] x = channel.coordinates();
    double[] y = random.doubles(phi.equations()).toArray();
    assertArrayEquals(weighted.weigh(expected), weighted.apply(x), 1e-13);
    assertEquals(dot(y, weighted.weigh(expected)), dot(weighted.adjoint(y), x), 1e-12);
    int k = random.nextInt(phi.equations());
    assertEquals(weighted.weigh(expected)[k], dot(weighted.row(k), x), 1e-13);
  }

  @Property(tries = 10, seed = "2")
  void explicitMatrixMultipliesChiInEitherBasis(@ForAll boolean error, @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    List<Measurement> design = design(4, 2, 2, 12, random);
    Channel channel = RandomOperators.channel(2, 3, random);
    OperatorBasis basis =
        error
            ? OperatorBasis.pauliError(RandomOperators.unitary(2, random))
            : OperatorBasis.pauli();
    ComplexMatrix chi = channel.chi(basis).matrix();
    ComplexMatrix b =
        CoefficientMatrix.of(design)
            .explicit(basis)
            .times(ComplexMatrix.of(256, 1, chi.realParts(), chi.imaginaryParts()));
    assertArrayEquals(byDefinition(design, channel), b.realParts(), 1e-13);
    assertArrayEquals(new double[b.rows()], b.imaginaryParts(), 1e-13);
  }

  private static double[] free(double[] x, TraceCondition trace, int in) {
    Arrays.setAll(x, k -> trace.fixes(k, 1 << (2 * in)) ? 0 : x[k]);
    return x;
  }

  private static double[] timesFactors(GramFactors factors, double[] x) {
    double[] t = new double[factors.squares().length];
    double[] product = new double[x.length];
    factors.transform().analyse(x, t);
    Arrays.setAll(t, k -> t[k] * factors.squares()[k]);
    factors.transform().addSynthesis(t, product);
    return product;
  }

  @Property(tries = 150, seed = "3")
  void factorsRebuildTheGramMatrixAndGiveItsRank(
      @ForAll @IntRange(max = 4) int kind,
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll TraceCondition trace,
      @ForAll boolean weigh,
      @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    CoefficientMatrix phi =
        CoefficientMatrix.of(design(kind, in, out, 1 + random.nextInt(40), random));
    if (weigh) {
      phi = phi.withWeights(random.doubles(phi.equations(), 0.5, 2).toArray());
    }
    double[] x = free(random.doubles(phi.coordinates()).toArray(), trace, in);
    assertArrayEquals(
        free(phi.adjoint(phi.apply(x)), trace, in), timesFactors(phi.factors(trace), x), 1e-9);
    double[][] rows = new double[phi.equations()][];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = free(phi.row(k), trace, in);
    }
    assertEquals(SingularOps_DDRM.rank(new DMatrixRMaj(rows), 1e-7), phi.rank(trace));
  }

  @Test
  void aProductOfInputsThatMissesYSeesThreeQuartersPerQubit() {
    List<Measurement> design = new ArrayList<>();
    for (String first : List.of("0", "1", "+")) {
      for (String second : List.of("0", "1", "+", "r", "l")) {
        for (int basis = 0; basis < 9; basis++) {
          String letters = "" + "XYZ".charAt(basis / 3) + "XYZ".charAt(basis % 3);
          design.add(new Counts(ProductState.parse(first + second), letters, new double[4]));
        }
      }
    }
    CoefficientMatrix phi = CoefficientMatrix.of(design);
    assertEquals(240, phi.parameters(TraceCondition.FIXED));
    assertEquals(15 * 12, phi.rank(TraceCondition.FIXED));
    assertEquals("YI→IX", phi.unseen(TraceCondition.FIXED).get(0));
    double[] x = random(4).doubles(256).toArray();
    assertArrayEquals(
        phi.adjoint(phi.apply(x)), timesFactors(phi.factors(TraceCondition.FREE), x), 1e-11);
  }

  @Test
  void aBlockTooLargeToFactorIsBoundedAndStillInverted() {
    UniformRandomProvider random = random(5);
    CoefficientMatrix phi = CoefficientMatrix.of(design(1, 3, 3, 9000, random));
    assertFalse(phi.rankIsExact(TraceCondition.FIXED));
    double[] x = free(random.doubles(4096, -1, 1).toArray(), TraceCondition.FIXED, 3);
    double[] y = phi.apply(x);
    assertTrue(dot(x, timesFactors(phi.factors(TraceCondition.FIXED), x)) >= dot(y, y));
    Channel gate = Gates.TOFFOLI.andThen(Gates.T.tensor(Gates.SX).tensor(Gates.H)).channel();
    assertArrayEquals(
        gate.coordinates(), phi.leastSquares(phi.predict(gate), TraceCondition.FIXED), 1e-9);
  }
}
