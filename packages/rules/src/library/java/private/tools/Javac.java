package rbs;

import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Runs the JDK's compiler in this process. Nothing that it has read is kept for the next target. */
final class Javac {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  /** The errors that come of a class, method or constructor that nothing has generated. */
  private static final Pattern MISSING = Pattern.compile("compiler\\.err\\.(cant\\.resolve|cant\\.apply|var\\.not\\.initialized)");

  /** `own` are folders of the target's classes that another compiler has made. */
  static boolean compile(Compilation compilation, List<String> own, Path classes) throws IOException {
    Options options = compilation.options;
    List<String> flags = new ArrayList<>(Arrays.asList("-g", "-implicit:none"));
    if (!options.has("no_parameters")) flags.add("-parameters");
    if (options.has("release")) flags.addAll(Arrays.asList("--release", options.one("release")));
    Set<String> processors = processorsOf(options);
    flags.addAll(processors.isEmpty() ? Arrays.asList("-proc:none") : Arrays.asList("-processor", String.join(",", processors)));
    flags.addAll(options.all("javacopt"));
    int encoding = flags.lastIndexOf("-encoding") + 1;
    Charset charset = encoding > 0 && encoding < flags.size() ? Folders.charsetOf(flags.get(encoding)) : StandardCharsets.UTF_8;
    List<String> path = new ArrayList<>(own);
    path.addAll(compilation.classPath.jars);

    Set<String> absent = new LinkedHashSet<>();
    Set<String> codes = new LinkedHashSet<>();
    DiagnosticListener<JavaFileObject> listener = diagnostic -> {
      compilation.log.println(diagnostic);
      codes.add(String.valueOf(diagnostic.getCode()));
      if (diagnostic.getKind() == Diagnostic.Kind.ERROR) noteAbsent(diagnostic, absent);
    };
    Writer log = new OutputStreamWriter(compilation.log, StandardCharsets.UTF_8);
    try (StandardJavaFileManager files = COMPILER.getStandardFileManager(listener, Locale.ROOT, charset)) {
      files.setLocation(StandardLocation.CLASS_PATH, toFiles(path));
      files.setLocation(StandardLocation.SOURCE_PATH, Collections.emptyList());
      files.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, toFiles(options.all("plugin")));
      files.setLocation(StandardLocation.CLASS_OUTPUT, Collections.singleton(classes.toFile()));
      files.setLocation(StandardLocation.SOURCE_OUTPUT, Collections.singleton(compilation.folder("generated").toFile()));
      List<JavaFileObject> sources = new ArrayList<>();
      // With a module descriptor, the class path would be out of reach.
      for (JavaFileObject source : files.getJavaFileObjectsFromFiles(toFiles(compilation.sources(".java")))) {
        if (!source.isNameCompatible("module-info", JavaFileObject.Kind.SOURCE)) sources.add(source);
      }
      if (sources.isEmpty()) return true;

      JavacTask task;
      try {
        task = (JavacTask) COMPILER.getTask(log, files, listener, flags, null, sources);
      } catch (IllegalArgumentException problem) {
        throw new Mistake(problem.getMessage().replace("error: ", "") + "\nhint: check `javacopts` and `release`");
      }
      StrictDeps strict = new StrictDeps(task, compilation, sources, own);
      if (compilation.classPath.hasIndirect()) task.addTaskListener(strict);
      boolean succeeded = task.call();
      if (succeeded) ModuleServices.write(compilation.sources("/module-info.java"), files, classes);
      log.flush();
      for (String name : absent) compilation.log.print(compilation.classPath.question(name));
      if (!succeeded && absent.isEmpty() && codes.stream().anyMatch(code -> MISSING.matcher(code).lookingAt())) {
        compilation.log.print(compilation.classPath.idleProcessors(options.all("plugin")));
      }
      return succeeded && strict.isSatisfied();
    }
  }

  /** Notes what an error could not find, if it is an import or is named with its package. */
  private static void noteAbsent(Diagnostic<? extends JavaFileObject> error, Set<String> absent) {
    boolean isPackage = "compiler.err.doesnt.exist".equals(error.getCode());
    if (!isPackage && !String.valueOf(error.getCode()).startsWith("compiler.err.cant.resolve")) return;
    String text;
    try {
      text = error.getSource().getCharContent(true).toString();
    } catch (IOException unreadable) {
      return;
    }
    int start = (int) error.getStartPosition();
    if (start < 0) return;
    Matcher name = Pattern.compile("(import\\s+(?:static\\s+)?)?(\\p{Ll}[\\p{L}\\w]*\\.[\\p{L}\\w.*]+)").matcher(text);
    int line = text.lastIndexOf('\n', start) + 1;
    for (name.region(line, text.length()); name.find() && name.start() <= start; ) {
      if (name.end() > start && (isPackage || name.group(1) != null)) absent.add(name.group(2));
    }
  }

  /** Those that are named, and those that some jars list as services. The compiler would take only one kind. */
  private static Set<String> processorsOf(Options options) throws IOException {
    Set<String> processors = new LinkedHashSet<>(options.all("processor"));
    for (String path : options.all("processors_of")) {
      try (ZipFile jar = Jar.open(path)) {
        ZipEntry list = jar.getEntry(ClassPath.PROCESSORS);
        if (list == null) continue;
        new BufferedReader(new InputStreamReader(jar.getInputStream(list), StandardCharsets.UTF_8))
            .lines()
            .map(line -> line.replaceFirst("#.*", "").trim())
            .filter(name -> !name.isEmpty())
            .forEach(processors::add);
      }
    }
    if (processors.isEmpty() && options.has("plugin")) {
      throw new Mistake("no jar of `plugins` lists an annotation processor\nhint: name its class with java_plugin(processor_class = ...)");
    }
    return processors;
  }

  private static List<File> toFiles(List<?> paths) {
    return paths.stream().map(path -> new File(path.toString())).collect(Collectors.toList());
  }
}
