package rbs;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * An agent that turns what JaCoCo's has measured into LCOV when the JVM ends. JaCoCo's analyser is reached by reflection
 * and has a class loader of its own, so that this jar needs nothing and the program sees none of it.
 */
public final class Coverage {
  private static final String CORE = "org.jacoco.cli.internal.core.";

  /**
   * `plan` is a file at the top of the runfiles. Its first line is the analyser's jar, and each other has a jar and then
   * its sources, with tabs between.
   */
  public static void premain(String plan) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
      try {
        report(Paths.get(plan));
      } catch (Exception problem) {
        System.err.println("coverage could not be reported:");
        problem.printStackTrace();
      }
    }));
  }

  private static void report(Path plan) throws Exception {
    List<String> lines = Files.readAllLines(plan);
    Object agent = Class.forName("org.jacoco.agent.rt.RT").getMethod("getAgent").invoke(null);
    byte[] measured = (byte[]) Class.forName("org.jacoco.agent.rt.IAgent").getMethod("getExecutionData", boolean.class).invoke(agent, false);
    File output = File.createTempFile("java", ".dat", new File(System.getenv("COVERAGE_DIR")));
    URL[] analyser = {plan.resolveSibling(lines.get(0)).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(analyser, null); PrintWriter out = new PrintWriter(output, "UTF-8")) {
      Object data = loader.loadClass(CORE + "tools.ExecFileLoader").getConstructor().newInstance();
      data.getClass().getMethod("load", InputStream.class).invoke(data, new ByteArrayInputStream(measured));
      for (String line : lines.subList(1, lines.size())) {
        List<String> words = Arrays.asList(line.split("\t"));
        Object builder = loader.loadClass(CORE + "analysis.CoverageBuilder").getConstructor().newInstance();
        Object analysis = loader.loadClass(CORE + "analysis.Analyzer").getConstructors()[0].newInstance(get(data, "ExecutionDataStore"), builder);
        analysis.getClass().getMethod("analyzeAll", File.class).invoke(analysis, plan.resolveSibling(words.get(0)).toFile());
        for (Object file : (Collection<?>) get(builder, "SourceFiles")) {
          String source = sourceOf(get(file, "PackageName") + "/" + get(file, "Name"), words.subList(1, words.size()));
          if (source == null) continue;
          out.println("SF:" + source);
          for (Object type : (Collection<?>) get(builder, "Classes")) {
            boolean isHere = get(file, "PackageName").equals(get(type, "PackageName")) && get(file, "Name").equals(get(type, "SourceFileName"));
            if (isHere) printFunctions(type, out);
          }
          printLines(file, out);
          out.println("end_of_record");
        }
      }
    }
  }

  /** Folders need not follow packages, so it is the source of that name whose path has the longest end in common. */
  private static String sourceOf(String path, List<String> sources) {
    String name = path.substring(path.lastIndexOf('/'));
    return sources.stream()
        .filter(source -> ("/" + source).endsWith(name))
        .max(Comparator.comparingInt(source -> {
          int length = 0;
          while (length < path.length() && source.endsWith(path.substring(path.length() - length - 1))) length++;
          return length;
        }))
        .orElse(null);
  }

  private static void printFunctions(Object type, PrintWriter out) throws Exception {
    for (Object method : (Collection<?>) get(type, "Methods")) {
      String name = get(type, "Name") + "::" + get(method, "Name") + get(method, "Desc");
      if (count(method, "FirstLine") < 1) continue;
      out.println("FN:" + count(method, "FirstLine") + "," + name);
      out.println("FNDA:" + count(get(method, "MethodCounter"), "CoveredCount") + "," + name);
    }
  }

  /** JaCoCo knows whether a line ran and how many of its branches did, but neither how often nor which. */
  private static void printLines(Object file, PrintWriter out) throws Exception {
    for (int number = Math.max(1, count(file, "FirstLine")); number <= count(file, "LastLine"); number++) {
      Object line = file.getClass().getMethod("getLine", int.class).invoke(file, number);
      Object instructions = get(line, "InstructionCounter");
      Object branches = get(line, "BranchCounter");
      if (count(instructions, "TotalCount") == 0) continue;
      boolean ran = count(instructions, "CoveredCount") > 0;
      out.println("DA:" + number + "," + (ran ? 1 : 0));
      for (int branch = 0; branch < count(branches, "TotalCount"); branch++) {
        out.println("BRDA:" + number + ",0," + branch + "," + (!ran ? "-" : branch < count(branches, "CoveredCount") ? "1" : "0"));
      }
    }
  }

  private static int count(Object owner, String property) throws Exception {
    return (Integer) get(owner, property);
  }

  private static Object get(Object owner, String property) throws Exception {
    return owner.getClass().getMethod("get" + property).invoke(owner);
  }
}
