package rbs;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The outcomes of test cases, for the log and as JUnit XML. Cases may run in parallel. */
public final class TestReport {
  private static final class Case implements Serializable {
    String className;
    String name;
    /** The name of its element in the report, or null if it passed. */
    String outcome;
    String message;
    /** The class of what it threw, and where. Null unless it failed. */
    String type;
    String trace;
    double seconds;
  }

  private final Map<String, List<Case>> suites = new LinkedHashMap<>();
  private final List<Case> all = new ArrayList<>();

  /** `thrown` is null if it passed. `started` is from `System.nanoTime`. */
  public synchronized void finished(String className, String name, long started, Throwable thrown) {
    Case result = add(className, name);
    result.seconds = (System.nanoTime() - started) / 1e9;
    if (thrown == null) return;
    result.outcome = thrown instanceof AssertionError ? "failure" : "error";
    result.message = thrown.getMessage() == null ? thrown.toString() : thrown.getMessage();
    result.type = thrown.getClass().getName();
    result.trace = traceOf(thrown);
    System.out.print("FAILED " + className + "#" + name + "\n" + result.trace);
  }

  public synchronized void skipped(String className, String name, String reason) {
    Case result = add(className, name);
    result.outcome = "skipped";
    result.message = reason == null ? "" : reason;
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean hasFailed() {
    return all.stream().anyMatch(one -> one.type != null);
  }

  /** For `load` in another JVM. */
  void save(File file) throws IOException {
    try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(file))) {
      out.writeObject(all.toArray(new Case[0]));
    }
  }

  void load(File file) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new FileInputStream(file))) {
      for (Case one : (Case[]) in.readObject()) keep(one);
    }
  }

  String summary() {
    long failed = count(all, "failure") + count(all, "error");
    return count(all, null) + " passed, " + failed + " failed, " + count(all, "skipped") + " skipped";
  }

  void write(String path) throws IOException {
    try (PrintWriter out = new PrintWriter(path, "UTF-8")) {
      out.println("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals(all) + ">");
      suites.forEach((suite, cases) -> {
        out.println("  <testsuite" + attribute("name", suite) + totals(cases) + ">");
        for (Case one : cases) {
          out.print("    <testcase" + attribute("classname", suite) + attribute("name", one.name) + time(one.seconds) + ">");
          if (one.outcome != null) {
            String type = one.type == null ? "" : attribute("type", one.type);
            String trace = one.type == null ? "" : escape(one.trace);
            out.print("<" + one.outcome + attribute("message", one.message) + type + ">" + trace + "</" + one.outcome + ">");
          }
          out.println("</testcase>");
        }
        out.println("  </testsuite>");
      });
      out.println("</testsuites>");
    }
  }

  private Case add(String className, String name) {
    Case result = new Case();
    result.className = className;
    result.name = name;
    return keep(result);
  }

  private Case keep(Case result) {
    suites.computeIfAbsent(result.className, key -> new ArrayList<>()).add(result);
    all.add(result);
    return result;
  }

  private static long count(List<Case> cases, String outcome) {
    return cases.stream().filter(one -> outcome == null ? one.outcome == null : outcome.equals(one.outcome)).count();
  }

  private static String totals(List<Case> cases) {
    return attribute("tests", cases.size())
        + attribute("failures", count(cases, "failure"))
        + attribute("errors", count(cases, "error"))
        + attribute("skipped", count(cases, "skipped"))
        + time(cases.stream().mapToDouble(one -> one.seconds).sum());
  }

  private static String time(double seconds) {
    return attribute("time", String.format(Locale.ROOT, "%.3f", seconds));
  }

  /** Without the frames of the framework that called the test. */
  private static String traceOf(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString().replaceAll("(?m)^\\s+at (java\\.base/)?(org\\.junit|junit|rbs|jdk\\.internal\\.reflect|sun\\.reflect|java\\.lang\\.reflect)\\..*\\R", "");
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + escape(value.toString()).replace("\"", "&quot;").replace("\n", "&#10;") + "\"";
  }

  /** XML has no way to write most control characters. */
  private static String escape(String text) {
    String writable = text.replaceAll("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]", "\uFFFD");
    return writable.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
