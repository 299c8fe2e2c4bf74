package rbs;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns one target's sources and resources into its jar, and the jar of interfaces that its dependents compile against. */
final class Compilation {
  final Options options;
  final PrintStream log;
  final ClassPath classPath;
  /** Relative, since compilers put it in their messages. */
  private final Path scratch;
  private final List<Path> sources = new ArrayList<>();

  private Compilation(Options options, PrintStream log) {
    this.options = options;
    this.log = log;
    classPath = new ClassPath(options);
    scratch = Paths.get(options.one("output") + ".work");
  }

  static boolean run(Options options, PrintStream log) throws Exception {
    Compilation compilation = new Compilation(options, log);
    try {
      return compilation.compile();
    } finally {
      compilation.classPath.close();
      try (Stream<Path> paths = Files.walk(compilation.folder(""))) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  Path folder(String name) throws IOException {
    return Files.createDirectories(scratch.resolve(name));
  }

  List<Path> sources(String ending) {
    return sources.stream().filter(path -> path.toString().endsWith(ending)).collect(Collectors.toList());
  }

  private boolean compile() throws Exception {
    for (String source : options.all("source")) addSource(source);
    Jar jar = new Jar();
    Jar interfaces = new Jar();
    List<String> own = new ArrayList<>();
    if (!sources(".kt").isEmpty()) {
      if (!options.has("kotlin_home")) throw new Mistake("`" + sources(".kt").get(0) + "` needs a kotlin_library");
      if (!Kotlinc.compile(this, folder("kotlin"), folder("kotlin-interfaces"))) return false;
      jar.addFolder(folder("kotlin"), "");
      interfaces.addFolder(folder("kotlin-interfaces"), "");
      own.add(folder("kotlin").toString());
    }
    if (!sources(".java").isEmpty()) {
      if (!Javac.compile(this, own, folder("java"))) return false;
      Jar classes = new Jar();
      classes.addFolder(folder("java"), "");
      jar.files.putAll(classes.files);
      for (Map.Entry<String, byte[]> file : classes.files.entrySet()) {
        byte[] stripped = file.getKey().endsWith(".class") ? ClassInterface.of(file.getValue()) : null;
        if (stripped != null) interfaces.files.put(file.getKey(), stripped);
      }
    }
    if (options.has("main")) MainClass.checkAmongOwn(options.one("main"), jar.files.keySet(), classPath);
    List<String> names = options.all("resource_name");
    for (int index = 0; index < names.size(); index++) {
      Path resource = Paths.get(options.all("resource").get(index));
      String name = names.get(index);
      if (Files.isDirectory(resource)) jar.addFolder(resource, name.isEmpty() ? "" : name + "/");
      else jar.files.put(name, Files.readAllBytes(resource));
    }
    if (!jar.files.containsKey(JarFile.MANIFEST_NAME)) jar.setManifest(Collections.emptyMap());
    jar.write(options.one("output"), true);
    if (options.has("interface")) interfaces.write(options.one("interface"), false);
    return true;
  }

  private void addSource(String source) throws IOException {
    if (!source.endsWith(".srcjar")) {
      sources.addAll(Jar.filesUnder(Paths.get(source)));
      return;
    }
    Path folder = folder("sources/" + sources.size());
    for (Map.Entry<String, byte[]> file : Jar.read(source).files.entrySet()) {
      Path path = folder.resolve(file.getKey()).normalize();
      if (!path.startsWith(folder)) throw new Mistake("`" + source + "` holds `" + file.getKey() + "`, which lies outside it");
      Files.createDirectories(path.getParent());
      sources.add(Files.write(path, file.getValue()));
    }
  }
}
