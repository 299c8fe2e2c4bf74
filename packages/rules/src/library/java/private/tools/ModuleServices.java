package rbs;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** On the class path, what a module descriptor `provides` is found only if `META-INF/services` lists it. */
final class ModuleServices {
  private static final Pattern PROVIDES = Pattern.compile("\\bprovides\\s+(\\S+)\\s+with\\s+([^;]+);");

  static void write(List<Path> descriptors, StandardJavaFileManager files, Path classes) throws IOException {
    for (Path descriptor : descriptors) {
      JavacTask parser = (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, files, ignored -> {}, null, null, files.getJavaFileObjects(descriptor.toFile()));
      for (CompilationUnitTree unit : parser.parse()) {
        // JDK 8, which this must compile on, has no types for the parts of a descriptor.
        String text = unit.toString().replaceAll("(?s)/\\*.*?\\*/", "");
        for (Matcher found = PROVIDES.matcher(text); found.find(); ) {
          List<String> providers = new ArrayList<>();
          for (String name : found.group(2).split(",")) providers.add(binaryName(name.trim(), unit));
          Path folder = Files.createDirectories(classes.resolve("META-INF/services"));
          Files.write(folder.resolve(binaryName(found.group(1), unit)), providers);
        }
      }
    }
  }

  private static String binaryName(String written, CompilationUnitTree unit) {
    String name = written;
    String first = written.split("\\.")[0];
    for (ImportTree imported : unit.getImports()) {
      String full = imported.getQualifiedIdentifier().toString();
      if (full.endsWith("." + first)) name = full + written.substring(first.length());
    }
    Matcher outer = Pattern.compile("\\.\\p{Lu}[^.]*").matcher(name);
    return outer.find() ? name.substring(0, outer.end()) + name.substring(outer.end()).replace('.', '$') : name;
  }
}
