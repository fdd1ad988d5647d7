package org.chifit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package imports only from the rows below its own. */
class LayersTest {
  private static final String ROOT = "org.chifit";

  /** From the bottom up. The empty name is the root package. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of(""),
          Set.of("linalg", "batch"),
          Set.of("operator"),
          Set.of("experiment"),
          Set.of("solver", "noise"),
          Set.of("estimate", "simulate", "witness", "nmr"),
          Set.of("assess", "design"),
          Set.of("passes"),
          Set.of("study", "verdict"),
          Set.of("io", "report"),
          Set.of("analysis"),
          Set.of("validation"),
          Set.of("cli"));

  static final JavaClasses PRODUCT =
      new ClassFileImporter().withImportOption(LayersTest::isProduct).importPackages(ROOT);

  @Test
  void everyPackageHasARow() {
    assertTrue(PRODUCT.contain(BadInputException.class));
    assertEquals(
        List.of(),
        PRODUCT.stream().map(JavaClass::getName).filter(name -> row(name) < 0).toList(),
        "add the package to ROWS");
  }

  @Test
  void packagesImportOnlyFromLowerRows() {
    List<String> violations =
        PRODUCT.stream()
            .flatMap(origin -> origin.getDirectDependenciesFromSelf().stream())
            .filter(LayersTest::isForbidden)
            .map(Dependency::getDescription)
            .sorted()
            .toList();
    assertTrue(violations.isEmpty(), () -> String.join("\n", violations));
  }

  @Test
  void theRuleForbidsUpwardAndSidewaysImports() {
    assertTrue(mayImport("org.chifit.io.A", "org.chifit.operator.B"));
    assertTrue(mayImport("org.chifit.linalg.A", "org.chifit.B"));
    assertFalse(mayImport("org.chifit.A", "org.chifit.linalg.B"));
    assertFalse(mayImport("org.chifit.operator.A", "org.chifit.io.B"));
    assertFalse(mayImport("org.chifit.report.A", "org.chifit.io.B"));
  }

  @Test
  void onlyTheRegistryReachesDownToItsBackEnds() {
    assertTrue(mayImport("org.chifit.solver.csdp.A", "org.chifit.solver.B"));
    assertTrue(mayImport("org.chifit.solver.Solvers$1", "org.chifit.solver.csdp.B"));
    assertTrue(mayImport("org.chifit.solver.ojalgo.A", "org.chifit.solver.interior.B"));
    assertFalse(mayImport("org.chifit.solver.A", "org.chifit.solver.csdp.B"));
    assertFalse(mayImport("org.chifit.solver.ojalgo.A", "org.chifit.solver.csdp.B"));
  }

  @Test
  void theLibraryNeverPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.chifit.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  /** These dependencies are optional in the POM, so a library user does not have them. */
  @Test
  void optionalLibrariesStayInTheirPackages() {
    confine("org.chifit.cli..", "picocli..", "me.tongfei..", "org.jline..");
    confine("org.chifit.solver.joptimizer..", "com.joptimizer..", "cern..");
  }

  /** Goes by the source file, so it holds where main and test classes share an output folder. */
  private static boolean isProduct(Location location) {
    String path = location.asURI().toString();
    if (!path.endsWith(".class")) {
      return true;
    }
    String type = path.substring(path.lastIndexOf("org/chifit/")).replaceFirst("[$.].*", "");
    return Files.exists(Path.of("src/main/java", type + ".java"));
  }

  private static void confine(String owner, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(PRODUCT);
  }

  private static boolean isForbidden(Dependency dependency) {
    String target = dependency.getTargetClass().getBaseComponentType().getName();
    return target.startsWith(ROOT + ".")
        && !mayImport(dependency.getOriginClass().getName(), target);
  }

  private static boolean mayImport(String origin, String target) {
    String from = component(origin);
    String to = component(target);
    boolean registry = (origin + "$").startsWith(ROOT + ".solver.Solvers$");
    return from.equals(to)
        || row(origin) > row(target)
        || (from.startsWith("solver.") && to.equals("solver"))
        || (from.startsWith("solver.") && to.equals("solver.interior"))
        || (registry && to.startsWith("solver."));
  }

  /** The first package name below the root; each back end is a component of its own. */
  private static String component(String className) {
    String[] parts = className.substring(ROOT.length() + 1).split("\\.", -1);
    if (parts.length == 1) {
      return "";
    }
    return parts[0].equals("solver") && parts.length > 2 ? "solver." + parts[1] : parts[0];
  }

  private static int row(String className) {
    String name = component(className).split("\\.", -1)[0];
    for (int row = 0; row < ROWS.size(); row++) {
      if (ROWS.get(row).contains(name)) {
        return row;
      }
    }
    return -1;
  }

  /** Above the packages that define, read and write data, code asks the {@code NoiseLaw}. */
  @Test
  void fewFilesKnowTheKindsOfData() throws IOException {
    Pattern kind =
        Pattern.compile(
            "(?m)^import .*\\.(DataKind|Counts|Peak|Expectation|ProjectorCount)\\b|case (COUNTS|PEAKS)");
    Path root = Path.of("src/main/java/org/chifit");
    List<Path> knowing = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        boolean ofData =
            file.startsWith(root.resolve("experiment")) || file.startsWith(root.resolve("io"));
        if (!ofData && kind.matcher(Files.readString(file)).find()) {
          knowing.add(root.relativize(file));
        }
      }
    }
    assertFalse(knowing.isEmpty());
    assertTrue(knowing.size() <= 15, knowing::toString);
  }

  @Test
  void noFolderHidesItsStructureBehindManyFiles() {
    Map<String, Long> files =
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    files.values().removeIf(count -> count <= 25);
    assertEquals(Map.of(), files, "split these packages");
  }
}
