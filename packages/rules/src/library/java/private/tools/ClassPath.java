package rbs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/**
 * What a target compiles against. The compiler needs the jars of indirect dependencies, for the supertypes that are in
 * them, but the sources may name only what is in the direct ones.
 */
final class ClassPath {
  /** A package, and then perhaps a class, which by custom starts with a capital. */
  private static final Pattern IMPORT = Pattern.compile("^(.*?)(?:\\.(\\p{Lu}[^.]*).*|\\.\\*)?$");

  static final String PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

  final List<String> jars = new ArrayList<>();
  final String target;
  /** The label of each direct jar. */
  private final Map<String, String> directLabels = new LinkedHashMap<>();
  /** The label of each jar that is not direct. */
  private final Map<String, String> indirect = new LinkedHashMap<>();
  private final Map<String, ZipFile> opened = new HashMap<>();
  private final Map<String, Set<String>> folders = new HashMap<>();

  ClassPath(Options options) {
    target = options.one("label");
    Set<String> direct = new HashSet<>(options.all("direct"));
    List<String> all = options.all("dependency");
    for (int index = 0; index < all.size(); index += 2) {
      (direct.contains(all.get(index)) ? directLabels : indirect).putIfAbsent(all.get(index), all.get(index + 1));
    }
    jars.addAll(options.all("direct"));
    jars.addAll(indirect.keySet());
  }

  boolean hasIndirect() {
    return !indirect.isEmpty();
  }

  boolean has(String file) {
    return jars.stream().anyMatch(jar -> open(jar).getEntry(file) != null);
  }

  /** Maven runs the processors that it finds among the dependencies. These are hints for those who expect that. */
  String idleProcessors(List<String> plugins) {
    return directLabels.entrySet().stream()
        .filter(jar -> !plugins.contains(jar.getKey()) && open(jar.getKey()).getEntry(PROCESSORS) != null)
        .map(jar -> "hint: if an annotation processor should make what is missing, add \"" + jar.getValue() + "\" to the `plugins` of " + target + "\n")
        .collect(Collectors.joining());
  }

  /** The label that must be declared in order to name a class, such as `a.b.C`. Null if none must. */
  String missingForClass(String name) {
    String file = name.replace('.', '/') + ".class";
    String label = missing(jar -> open(jar).getEntry(file) != null);
    // Some jars have copies of the JDK's classes.
    return label == null || ClassLoader.getSystemResource(file) != null ? null : label;
  }

  /** The same for a package. */
  String missingForPackage(String name) {
    String folder = name.replace('.', '/') + "/";
    return missing(jar -> foldersOf(jar).contains(folder));
  }

  String complaint(String name, String label) {
    return "`" + name + "` is in " + label + ", which " + target + " does not declare\n"
        + "hint: add \"" + label + "\" to the `deps` of " + target;
  }

  /** For an import that leads nowhere: the line that asks RBS which target has it, with ever looser guesses at its file. */
  String question(String imported) {
    Matcher parts = IMPORT.matcher(imported);
    parts.find();
    String folder = parts.group(1).replace('.', '/');
    String type = parts.group(2);
    List<String> endings = new ArrayList<>();
    if (type != null) endings.add(folder + "/" + type);
    if (jars.stream().noneMatch(jar -> foldersOf(jar).contains(folder + "/"))) {
      endings.add(folder);
      // A function of Kotlin's looks like the last part of a package.
      if (type == null && folder.contains("/") && !imported.endsWith("*")) endings.add(folder.substring(0, folder.lastIndexOf('/')));
      if (type != null) endings.add(type);
    }
    return endings.isEmpty() ? "" : "rbs-undeclared: java " + imported + " " + String.join(" ", endings) + "\n";
  }

  void close() throws IOException {
    for (ZipFile zip : opened.values()) zip.close();
  }

  private String missing(Predicate<String> holds) {
    return jars.stream().filter(holds).findFirst().map(indirect::get).orElse(null);
  }

  private Set<String> foldersOf(String jar) {
    return folders.computeIfAbsent(jar, key -> {
      Set<String> found = new HashSet<>();
      open(jar).stream()
          .filter(entry -> entry.getName().endsWith(".class"))
          .forEach(entry -> found.add(entry.getName().substring(0, entry.getName().lastIndexOf('/') + 1)));
      return found;
    });
  }

  private ZipFile open(String jar) {
    return opened.computeIfAbsent(jar, key -> {
      try {
        return Jar.open(jar);
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    });
  }
}
