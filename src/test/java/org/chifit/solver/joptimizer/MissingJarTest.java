package org.chifit.solver.joptimizer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Solvers;
import org.chifit.solver.Trial;
import org.junit.jupiter.api.Test;

/** A library user who has not added the optional jar. */
class MissingJarTest {
  /** Loads chifit afresh, and hides JOptimizer and its dependencies from it. */
  private static final class WithoutJOptimizer extends ClassLoader {
    WithoutJOptimizer() {
      super(MissingJarTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("com.joptimizer.") || name.startsWith("cern.")) {
        throw new ClassNotFoundException(name);
      }
      if (!name.startsWith("org.chifit.") || findLoadedClass(name) != null) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** What the default back end and this one say to a small problem. */
  public static final class Attempt implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      return List.of(outcome("splitting"), outcome("joptimizer"));
    }

    private static String outcome(String solver) {
      Problem problem = Trial.qubit(TraceCondition.FIXED, "XYZ", 0.4, -0.6, 1.2).leastSquares();
      try {
        return Solvers.named(solver).solve(problem, ProgressListener.NONE).status().label();
      } catch (BadInputException e) {
        return e.getMessage();
      }
    }
  }

  @Test
  void onlyThisBackEndRefusesAndItNamesTheJar() throws ReflectiveOperationException {
    Class<?> attempt = new WithoutJOptimizer().loadClass(Attempt.class.getName());
    List<?> outcomes = (List<?>) ((Supplier<?>) attempt.getConstructor().newInstance()).get();
    assertEquals("optimal", outcomes.get(0));
    assertTrue(outcomes.get(1).toString().contains("com.joptimizer:joptimizer:5.0.0"));
  }
}
