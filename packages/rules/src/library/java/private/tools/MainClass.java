package rbs;

import java.util.Set;
import java.util.stream.Collectors;

/** Checks a target's `main`, since all that the JVM would say is that it cannot find it. */
final class MainClass {
  /** The class may be in a jar that is only there at run time, so it is a mistake only if one of `own` was plainly meant. */
  static void checkAmongOwn(String main, Set<String> own, ClassPath classPath) {
    if (own.contains(fileOf(main)) || namesakes(main, own).isEmpty() || classPath.has(fileOf(main))) return;
    check(main, own);
  }

  /** `files` are all that the program has. */
  static void check(String main, Set<String> files) {
    if (files.contains(fileOf(main)) || ClassLoader.getSystemResource(fileOf(main)) != null) return;
    String meant = namesakes(main, files);
    String hint = meant.isEmpty() ? "name a class of `srcs` or `deps`, with its package" : "did you mean " + meant + "?";
    throw new Mistake("`main` is `" + main + "`, and there is no such class\nhint: " + hint);
  }

  /** Those of that name in any package, and those that Kotlin makes of a file of that name. */
  private static String namesakes(String main, Set<String> files) {
    String wanted = stemOf(main);
    return files.stream()
        .filter(file -> file.endsWith(".class"))
        .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
        .filter(name -> stemOf(name).equalsIgnoreCase(wanted))
        .limit(3)
        .map(name -> "`" + name + "`")
        .collect(Collectors.joining(" or "));
  }

  private static String stemOf(String name) {
    return name.substring(name.lastIndexOf('.') + 1, name.length() - (name.endsWith("Kt") ? 2 : 0));
  }

  private static String fileOf(String name) {
    return name.replace('.', '/') + ".class";
  }
}
