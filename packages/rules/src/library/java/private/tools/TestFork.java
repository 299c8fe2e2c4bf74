package rbs;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs one class of a test in a JVM of its own, which is started as this one was. */
final class TestFork {
  /** The property that tells such a JVM where to leave its results. */
  static final String RESULTS = "rbs.results";

  static boolean isWanted() {
    // A debugger's port can serve only one JVM.
    return Boolean.getBoolean("rbs.fork") && ownFlags().stream().noneMatch(flag -> flag.startsWith("-agentlib:jdwp"));
  }

  static void run(String className, TestReport report) throws IOException, InterruptedException, ClassNotFoundException {
    long started = System.nanoTime();
    File results = File.createTempFile("results", null);
    List<String> command = new ArrayList<>(Arrays.asList(System.getProperty("java.home") + "/bin/java"));
    command.addAll(ownFlags());
    command.addAll(Arrays.asList("-Drbs.fork=false", "-Drbs.test_class=" + className, "-D" + RESULTS + "=" + results));
    command.addAll(Arrays.asList("-cp", System.getProperty("java.class.path"), TestRun.class.getName()));
    ProcessBuilder child = new ProcessBuilder(command).inheritIO();
    // Its options are among the flags already.
    child.environment().remove("JAVA_TOOL_OPTIONS");
    child.environment().remove("TEST_PREMATURE_EXIT_FILE");
    int status = child.start().waitFor();
    if (results.length() > 0) report.load(results);
    else report.finished(className, "(class)", started, new IllegalStateException("its JVM ended early, with the status " + status));
    results.delete();
  }

  private static List<String> ownFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments();
  }
}
