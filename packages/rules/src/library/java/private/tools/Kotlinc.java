package rbs;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs Kotlin's compiler in this process. It reads the target's Java sources too, but compiles only the Kotlin. */
final class Kotlinc {
  /** The top of a file, a piece at a time: what is skipped, or the name in a `package` or an `import`. */
  private static final Pattern HEADER =
      Pattern.compile("\\G(?:[\\s;\\uFEFF]+|//.*|(?s:/\\*.*?\\*/)|@file:(?:\\[[^\\]]*\\]|[\\w.]+(?:\\([^)]*\\))?)|as\\s+\\S+|(package|import)\\s+([\\p{L}\\w.`*]+))");

  /** A worker has one Kotlin for all its life. */
  private static ClassLoader loader;

  static boolean compile(Compilation compilation, Path classes, Path interfaces) throws Exception {
    Options options = compilation.options;
    String home = options.one("kotlin_home");
    List<String> words = new ArrayList<>(Arrays.asList("-kotlin-home", home, "-no-stdlib", "-no-reflect", "-d", classes.toString()));
    List<String> own = options.all("kotlinc_opt");
    if (!options.has("no_parameters")) words.add("-java-parameters");
    if (!own.contains("-module-name")) words.addAll(Arrays.asList("-module-name", options.one("module")));
    words.addAll(Arrays.asList("-classpath", String.join(File.pathSeparator, compilation.classPath.jars)));
    if (!own.contains("-jvm-target")) {
      words.addAll(Arrays.asList("-jvm-target", options.one("jvm_target")));
      if (options.has("release")) words.add("-Xjdk-release=" + options.one("jvm_target"));
    }
    if (options.has("friend")) words.add("-Xfriend-paths=" + String.join(",", options.all("friend")));
    for (String name : options.all("kotlin_plugin")) words.add("-Xplugin=" + pluginOf(home, name));
    words.add("-Xplugin=" + home + "/lib/jvm-abi-gen.jar");
    words.addAll(Arrays.asList("-P", "plugin:org.jetbrains.kotlin.jvm.abi:outputDir=" + interfaces));
    words.addAll(own);
    for (String ending : Arrays.asList(".kt", ".java")) compilation.sources(ending).forEach(path -> words.add("./" + path));

    if (loader == null) loader = new URLClassLoader(new URL[] {new File(home, "lib/kotlin-compiler.jar").toURI().toURL()});
    Class<?> compiler = loader.loadClass("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler");
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    Object status =
        compiler
            .getMethod("exec", PrintStream.class, String[].class)
            .invoke(compiler.getConstructor().newInstance(), new PrintStream(messages, true, "UTF-8"), words.toArray(new String[0]));
    messages.writeTo(compilation.log);
    return checkNames(compilation, classes, status.toString().equals("OK") ? null : messages.toString("UTF-8"));
  }

  private static String pluginOf(String home, String name) {
    String ending = "-compiler-plugin.jar";
    if (new File(home, "lib/" + name + ending).isFile()) return home + "/lib/" + name + ending;
    String[] present = new File(home, "lib").list((folder, file) -> file.endsWith(ending));
    Arrays.sort(present);
    throw new Mistake("this Kotlin has no compiler plugin `" + name + "`\nhint: it has " + String.join(", ", present).replace(ending, ""));
  }

  /** `errors` is null if the sources compiled. Otherwise it is only asked where the imports that they point at might be. */
  private static boolean checkNames(Compilation compilation, Path classes, String errors) throws IOException {
    ClassPath classPath = compilation.classPath;
    Set<String> missing = new HashSet<>();
    Set<String> advice = new LinkedHashSet<>();
    for (Path source : compilation.sources(".kt")) {
      String text = new String(Files.readAllBytes(source), StandardCharsets.UTF_8);
      for (Matcher piece = HEADER.matcher(text); piece.find(); ) {
        if (!"import".equals(piece.group(1))) continue;
        String name = piece.group(2).replace("`", "");
        String place = source + ":" + text.substring(0, piece.end()).split("\n", -1).length + ":";
        if (errors != null && errors.contains(place)) advice.add(adviceOn(name, classPath));
        String label = errors == null ? missingFor(name, classPath, classes) : null;
        if (label != null && missing.add(label)) compilation.log.println(place + " error: " + classPath.complaint(name, label));
      }
      if (errors != null || !classPath.hasIndirect()) continue;
      for (Map.Entry<String, Integer> name : KotlinNames.qualifiedIn(text).entrySet()) {
        if (isOwn(name.getKey(), classes)) continue;
        String label = classPath.missingForClass(name.getKey());
        if (label == null || !missing.add(label)) continue;
        compilation.log.println(source + ":" + name.getValue() + ": error: " + classPath.complaint(name.getKey(), label));
      }
    }
    advice.forEach(compilation.log::print);
    return errors == null && missing.isEmpty();
  }

  /** The libraries that come with the compiler are no targets of the workspace, so RBS would not find them. */
  private static String adviceOn(String name, ClassPath classPath) {
    String library = null;
    if (name.matches("kotlin\\.reflect\\.(full|jvm)\\..*") && !classPath.has("kotlin/reflect/full/KClasses.class")) library = "reflect";
    if (name.startsWith("kotlin.test.")) {
      if (classPath.has("org/junit/jupiter/api/Test.class")) library = "test-junit5";
      else library = classPath.has("org/junit/Test.class") ? "test-junit" : "test";
    }
    if (library == null) return classPath.question(name);
    return "hint: add \"@rbs//kotlin:" + library + "\" to the `deps` of " + classPath.target + "\n";
  }

  private static boolean isOwn(String name, Path classes) {
    return Files.exists(classes.resolve(name.replace('.', '/') + ".class"));
  }

  /** An import names a class, something inside one, or a function or property of a package. */
  private static String missingFor(String name, ClassPath classPath, Path classes) {
    for (String outer = name; outer.contains("."); outer = outer.substring(0, outer.lastIndexOf('.'))) {
      if (isOwn(outer, classes)) return null;
      String label = classPath.missingForClass(outer);
      if (label != null) return label;
    }
    String parent = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    return Files.isDirectory(classes.resolve(parent.replace('.', '/'))) ? null : classPath.missingForPackage(parent);
  }
}
