package rbs;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The main class of a JUnit test. It speaks the test protocol, and leaves each version of JUnit to a `Framework`. */
public final class TestRun {
  /** Compiled against the test's own JUnit. */
  public interface Framework {
    /** Runs those of the classes that are tests of its kind. */
    void run(List<Class<?>> classes, TestRun run) throws Exception;
  }

  public final TestReport report = new TestReport();
  public final TestChoice choice = new TestChoice();
  private final Pattern filter = filter();
  private final int shards = Integer.parseInt(variable("TEST_TOTAL_SHARDS", "1"));
  private final int shard = Integer.parseInt(variable("TEST_SHARD_INDEX", "0"));
  private final Map<Object, Boolean> decided = new HashMap<>();
  private int matching;

  /** The properties `rbs.frameworks`, and `rbs.test_class` or `rbs.test_jar`, say what to run. */
  public static void main(String[] arguments) {
    int status = 1;
    try {
      status = new TestRun().run();
    } catch (Mistake mistake) {
      System.err.println("error: " + mistake.getMessage());
    } catch (Throwable problem) {
      problem.printStackTrace();
    }
    new File(variable("TEST_PREMATURE_EXIT_FILE", "")).delete();
    // Threads that a test left must not keep it running.
    System.exit(status);
  }

  /** Whether a case passes the filter and belongs to this shard. `identity` is equal whenever it is asked about again. */
  public boolean wants(Object identity, String className, String method) {
    if (!choice.hasMethod(className, method)) return false;
    return decided.computeIfAbsent(identity, key -> filter.matcher(className + "#" + method).find() && matching++ % shards == shard);
  }

  private int run() throws Exception {
    touch("TEST_SHARD_STATUS_FILE");
    touch("TEST_PREMATURE_EXIT_FILE");
    List<Class<?>> classes = classes();
    // A test may change properties and streams.
    String results = System.getProperty(TestFork.RESULTS);
    boolean mayBeEmpty = Boolean.getBoolean("rbs.may_be_empty");
    PrintStream out = System.out;
    if (TestFork.isWanted()) {
      for (Class<?> type : classes) TestFork.run(type.getName(), report);
      mayBeEmpty |= shards > 1 || !filter.pattern().isEmpty();
    } else {
      for (String name : System.getProperty("rbs.frameworks").split(",")) {
        ((Framework) Class.forName(name).getConstructor().newInstance()).run(classes, this);
      }
    }
    if (results != null) {
      report.save(new File(results));
      return 0;
    }
    if (!variable("XML_OUTPUT_FILE", "").isEmpty()) report.write(System.getenv("XML_OUTPUT_FILE"));
    out.println(report.summary());
    if (report.hasFailed()) return 1;
    if (mayBeEmpty || !decided.isEmpty() || !report.isEmpty()) return 0;
    throw new Mistake("no JUnit test was found\nhint: put the tests in `srcs`, name their class in `test_class`, or give `main`");
  }

  private List<Class<?>> classes() throws IOException {
    String named = System.getProperty("rbs.test_class");
    if (named != null) return Collections.singletonList(load(named));
    List<Class<?>> classes = new ArrayList<>();
    try (ZipFile jar = Jar.open(System.getProperty("rbs.test_jar"))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        // A digit after `$` marks a local class.
        if (!entry.getName().endsWith(".class") || entry.getName().matches(".*(\\$\\d|-).*")) continue;
        String name = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
        if (!choice.hasClass(name)) continue;
        Class<?> type = load(name);
        boolean isInner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        if (!isInner && !Modifier.isAbstract(type.getModifiers())) classes.add(type);
      }
    }
    return classes;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException problem) {
      throw new Mistake("there is no class `" + name + "`\nhint: give `test_class` with its package");
    }
  }

  private static Pattern filter() {
    try {
      return Pattern.compile(variable("TESTBRIDGE_TEST_ONLY", ""));
    } catch (PatternSyntaxException problem) {
      throw new Mistake("--test-filter is not a regular expression: " + problem.getMessage());
    }
  }

  private static void touch(String name) throws IOException {
    if (!variable(name, "").isEmpty()) Files.write(Paths.get(System.getenv(name)), new byte[0]);
  }

  private static String variable(String name, String usual) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? usual : value;
  }
}
