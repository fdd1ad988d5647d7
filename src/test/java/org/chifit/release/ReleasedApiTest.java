package org.chifit.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.cmp.JarArchiveComparatorOptions.ClassPathMode;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiMethod;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javassist.CtClass;
import javassist.Modifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** japicmp finds no change that breaks a program written against a release, in source or binary. */
class ReleasedApiTest {
  private static final String TYPE = "public\ta.A\tjava.lang.Object";
  private static final String METHOD = "  public\tm\t()Ljava/util/List;\t()Ljava/util/List<La/A;>;";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.chifit.release.Release#all")
  void theApiKeepsWhatTheReleasePromised(Release release) throws Exception {
    assertEquals(List.of(), breaks(release.lines("api.txt"), Signatures.present()));
  }

  @Test
  void aRemovedOrChangedMethodIsABreakAndANewOneIsNot() throws IOException {
    List<String> old = List.of(TYPE, METHOD);
    assertEquals(List.of(), breaks(List.of(TYPE), old));
    assertEquals(List.of("a.A m: METHOD_REMOVED"), breaks(old, List.of(TYPE)));
    assertEquals(
        List.of("a.A m: METHOD_RETURN_TYPE_GENERICS_CHANGED"),
        breaks(old, List.of(TYPE, METHOD.replace("a/A", "java/lang/String"))));
  }

  @Test
  void onlyAnInterfaceThatCallersCannotImplementMayGainAnAbstractMethod() throws IOException {
    String open = "abstract interface " + TYPE;
    String closed = "final " + open;
    String method = "  abstract " + METHOD.strip();
    assertEquals(List.of(), breaks(List.of(closed), List.of(closed, method)));
    assertTrue(
        breaks(List.of(open), List.of(open, method)).contains("a.A m: METHOD_ADDED_TO_INTERFACE"));
    assertEquals(List.of("a.A: CLASS_NOW_NOT_EXTENDABLE"), breaks(List.of(open), List.of(closed)));
  }

  private List<String> breaks(List<String> before, List<String> after) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setClassPathMode(ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    File old = jar(before);
    File now = jar(after);
    options.setOldClassPath(List.of(old.toString()));
    options.setNewClassPath(List.of(now.toString()));
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(new JApiCmpArchive(old, "1"), new JApiCmpArchive(now, "2"))) {
      String name = type.getFullyQualifiedName();
      List<String> own = new ArrayList<>();
      add(own, name, type);
      add(own, name + " superclass", type.getSuperclass());
      type.getInterfaces()
          .forEach(each -> add(own, name + " " + each.getFullyQualifiedName(), each));
      type.getGenericTemplates().forEach(each -> add(own, name + " " + each.getName(), each));
      type.getFields().forEach(each -> add(own, name + " " + each.getName(), each));
      type.getConstructors().forEach(each -> add(own, name + " constructor", each));
      type.getMethods().forEach(each -> add(own, name + " " + each.getName(), each));
      if (own.isEmpty() && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
        own.add(name + ": an incompatible change within a signature");
      }
      if (type.getOldClass().map(CtClass::getModifiers).map(Modifier::isFinal).orElse(true)) {
        own.removeIf(change -> change.matches(".*: METHOD_(ADDED_TO_INTERFACE|ABSTRACT_ADDED.*)"));
      }
      breaks.addAll(own);
    }
    return breaks;
  }

  private static void add(List<String> breaks, String name, JApiCompatibility part) {
    for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
      if (!change.isBinaryCompatible() || !change.isSourceCompatible()) {
        breaks.add(name + ": " + change.getType());
      }
    }
    if (part instanceof JApiMethod method) {
      add(breaks, name, method.getReturnType());
    }
    if (part instanceof JApiBehavior code) {
      code.getParameters().forEach(parameter -> add(breaks, name, parameter));
    }
  }

  private File jar(List<String> lines) throws IOException {
    return Files.write(Files.createTempFile(folder, "api", ".jar"), Signatures.jar(lines)).toFile();
  }
}
