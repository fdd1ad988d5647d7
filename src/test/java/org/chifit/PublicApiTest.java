package org.chifit;

import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing joins the public API unnoticed, and the API needs nothing outside itself. */
class PublicApiTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(org\\.chifit[\\w.]*)` \\|(.*)");

  @Test
  void theLibraryPageListsExactlyThePromisedTypes() throws IOException {
    Set<String> listed = new TreeSet<>();
    for (Matcher row = ROW.matcher(Files.readString(Path.of("docs/library.md"))); row.find(); ) {
      for (Matcher type = Pattern.compile("`(\\w+)`").matcher(row.group(2)); type.find(); ) {
        listed.add(row.group(1) + "." + type.group(1));
      }
    }
    List<String> actual =
        promised().filter(JavaClass::isTopLevelClass).map(JavaClass::getName).toList();
    assertEquals(
        List.of(),
        actual.stream().filter(name -> !listed.contains(name)).toList(),
        "mark these @Internal, or list them in docs/library.md");
    assertEquals(listed, new TreeSet<>(actual));
  }

  @Test
  void noPromisedSignatureNamesAnInternalType() {
    assertEquals(
        List.of(),
        promised()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(PUBLIC))
            .filter(member -> !member.isAnnotatedWith(Internal.class))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(PublicApiTest::isHidden))
            .map(JavaMember::getFullName)
            .sorted()
            .toList());
  }

  private static Stream<JavaClass> promised() {
    return LayersTest.PRODUCT.stream().filter(type -> !isHidden(type));
  }

  private static boolean isHidden(JavaClass type) {
    return type.getName().startsWith("org.chifit.")
        && (!type.getModifiers().contains(PUBLIC)
            || type.isAnnotatedWith(Internal.class)
            || type.getPackage().isAnnotatedWith(Internal.class)
            || type.getEnclosingClass().filter(PublicApiTest::isHidden).isPresent());
  }
}
