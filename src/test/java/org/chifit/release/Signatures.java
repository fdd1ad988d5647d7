package org.chifit.release;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.CtField;
import javassist.CtMember;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;
import org.chifit.Internal;

/**
 * The promised API as lines of text, and those lines as a jar of empty classes for japicmp.
 *
 * <p>A type's line has its modifiers, name, supertypes and generic signature. Its members follow,
 * indented, with modifiers, name, descriptor, generic signature and exceptions. Tabs separate them.
 * An interface counts as final if callers cannot implement it: it is sealed, or has an internal
 * abstract method.
 */
final class Signatures {
  private static final Map<String, Integer> MODIFIERS =
      new TreeMap<>(
          Map.of(
              "public", AccessFlag.PUBLIC,
              "protected", AccessFlag.PROTECTED,
              "static", AccessFlag.STATIC,
              "final", AccessFlag.FINAL,
              "varargs", AccessFlag.VARARGS,
              "interface", AccessFlag.INTERFACE,
              "abstract", AccessFlag.ABSTRACT,
              "annotation", AccessFlag.ANNOTATION,
              "enum", AccessFlag.ENUM));

  private Signatures() {}

  /** Those of the chifit on the class path. */
  static List<String> present() throws Exception {
    ClassPool pool = new ClassPool(true);
    List<String> lines = new ArrayList<>();
    for (String name : classNames()) {
      CtClass type = pool.get(name);
      if (!isHidden(type)) {
        Set<String> supertypes = new LinkedHashSet<>();
        Map<String, String> members = new TreeMap<>();
        gather(type, supertypes, members);
        int flags = type.getModifiers() & ~AccessFlag.STATIC;
        flags |= isClosed(type) ? AccessFlag.FINAL : 0;
        lines.add(line(flags, name, String.join(" ", supertypes), type.getGenericSignature()));
        members.values().forEach(member -> lines.add("  " + member));
      }
    }
    return lines;
  }

  private static List<String> classNames() throws IOException, URISyntaxException {
    Path source =
        Path.of(Internal.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(source)) {
      return classNames(source);
    }
    try (FileSystem jar = FileSystems.newFileSystem(source)) {
      return classNames(jar.getPath("/"));
    }
  }

  private static List<String> classNames(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("\\.class$", ""))
          .sorted()
          .toList();
    }
  }

  private static boolean isHidden(CtClass type) throws NotFoundException {
    CtClass info = type.getClassPool().getOrNull(type.getPackageName() + ".package-info");
    return !Modifier.isPublic(type.getModifiers())
        || type.hasAnnotation(Internal.class)
        || (info != null && info.hasAnnotation(Internal.class))
        || (type.getDeclaringClass() != null && isHidden(type.getDeclaringClass()));
  }

  private static boolean isClosed(CtClass type) throws ClassNotFoundException {
    return Class.forName(type.getName(), false, Signatures.class.getClassLoader()).isSealed()
        || Stream.of(type.getMethods())
            .anyMatch(
                m -> Modifier.isAbstract(m.getModifiers()) && m.hasAnnotation(Internal.class));
  }

  /** An internal supertype may be renamed, so what it hands down counts as the type's own. */
  private static void gather(CtClass type, Set<String> supertypes, Map<String, String> members)
      throws NotFoundException {
    for (CtField field : type.getDeclaredFields()) {
      if (isPromised(field)) {
        members.putIfAbsent(field.getName(), line(field, field.getName(), ""));
      }
    }
    for (CtBehavior code :
        isHidden(type) ? type.getDeclaredMethods() : type.getDeclaredBehaviors()) {
      if (isPromised(code)) {
        String name = code.getMethodInfo2().getName();
        String thrown =
            Stream.of(code.getExceptionTypes()).map(CtClass::getName).collect(joining(" "));
        members.putIfAbsent(name + code.getSignature(), line(code, name, thrown));
      }
    }
    List<CtClass> parents = new ArrayList<>(List.of(type.getSuperclass()));
    parents.addAll(List.of(type.getInterfaces()));
    for (CtClass parent : parents) {
      if (isHidden(parent)) {
        gather(parent, supertypes, members);
      } else {
        supertypes.add(parent.getName());
      }
    }
  }

  private static boolean isPromised(CtMember member) {
    return (member.getModifiers() & (AccessFlag.PUBLIC | AccessFlag.PROTECTED)) != 0
        && (member.getModifiers() & AccessFlag.SYNTHETIC) == 0
        && !member.hasAnnotation(Internal.class);
  }

  private static String line(CtMember member, String name, String thrown) {
    return line(
        member.getModifiers(), name, member.getSignature(), member.getGenericSignature(), thrown);
  }

  private static String line(int flags, String... fields) {
    String modifiers =
        MODIFIERS.keySet().stream()
            .filter(word -> (flags & MODIFIERS.get(word)) != 0)
            .collect(joining(" "));
    return Stream.of(fields)
        .map(field -> Objects.toString(field, ""))
        .collect(joining("\t", modifiers + "\t", ""))
        .strip();
  }

  /** A jar whose classes have these signatures and no code. */
  static byte[] jar(List<String> lines) throws IOException {
    List<ClassFile> types = new ArrayList<>();
    for (String line : lines) {
      String[] fields = (line.strip() + "\t\t").split("\t", -1);
      int flags = Stream.of(fields[0].split(" ", -1)).mapToInt(MODIFIERS::get).sum();
      if (line.startsWith(" ")) {
        addMember(types.get(types.size() - 1), flags, fields);
      } else {
        String[] parents = fields[2].split(" ", -1);
        ClassFile type = new ClassFile(false, fields[1], parents[0]);
        type.setInterfaces(Arrays.copyOfRange(parents, 1, parents.length));
        type.setAccessFlags(flags);
        if (!fields[3].isEmpty()) {
          type.addAttribute(new SignatureAttribute(type.getConstPool(), fields[3]));
        }
        types.add(type);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (ClassFile type : types) {
        jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        type.write(new DataOutputStream(jar));
      }
    }
    return bytes.toByteArray();
  }

  private static void addMember(ClassFile type, int flags, String[] fields) {
    ConstPool pool = type.getConstPool();
    String generic = fields[3].isEmpty() ? fields[2] : fields[3];
    if (fields[2].startsWith("(")) {
      MethodInfo method = new MethodInfo(pool, fields[1], fields[2]);
      method.setAccessFlags(flags);
      method.addAttribute(new SignatureAttribute(pool, generic));
      if (!fields[4].isEmpty()) {
        ExceptionsAttribute thrown = new ExceptionsAttribute(pool);
        thrown.setExceptions(fields[4].split(" ", -1));
        method.setExceptionsAttribute(thrown);
      }
      type.addMethod2(method);
    } else {
      FieldInfo field = new FieldInfo(pool, fields[1], fields[2]);
      field.setAccessFlags(flags);
      field.addAttribute(new SignatureAttribute(pool, generic));
      type.addField2(field);
    }
  }
}
