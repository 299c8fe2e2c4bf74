package rbs;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs tests on the JUnit Platform, with whatever engines the class path has. */
public final class JUnit5 implements TestRun.Framework, TestExecutionListener {
  private final Map<TestIdentifier, Long> started = new ConcurrentHashMap<>();
  private TestReport report;
  private TestPlan plan;

  @Override
  public void run(List<Class<?>> classes, TestRun run) {
    report = run.report;
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    for (Class<?> type : classes) request.selectors(DiscoverySelectors.selectClass(type));
    PostDiscoveryFilter filter = descriptor -> FilterResult.includedIf(!isCase(descriptor) || wants(descriptor, run));
    if (!run.choice.groups.isEmpty()) request.filters(TagFilter.includeTags(run.choice.groups));
    if (!run.choice.excludedGroups.isEmpty()) request.filters(TagFilter.excludeTags(run.choice.excludedGroups));
    LauncherFactory.create().execute(request.filters(filter).build(), this);
  }

  /** A parameterised method counts as one, since its cases are not known until it runs. */
  private static boolean isCase(TestDescriptor descriptor) {
    return descriptor.getChildren().isEmpty() && (descriptor.isTest() || descriptor.mayRegisterTests());
  }

  private static boolean wants(TestDescriptor descriptor, TestRun run) {
    TestSource source = descriptor.getSource().orElse(null);
    String method = source instanceof MethodSource ? ((MethodSource) source).getMethodName() : descriptor.getDisplayName();
    return run.wants(descriptor.getUniqueId(), classOf(source, ""), method);
  }

  private static String classOf(TestSource source, String otherwise) {
    if (source instanceof MethodSource) return ((MethodSource) source).getClassName();
    return source instanceof ClassSource ? ((ClassSource) source).getClassName() : otherwise;
  }

  private String classOf(TestIdentifier test) {
    return classOf(test.getSource().orElse(null), plan.getParent(test).map(this::classOf).orElse(test.getDisplayName()));
  }

  /** `adds`, or `adds[2]` for one case of many. */
  private static String nameOf(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof ClassSource && test.isContainer()
        ? "(class)"
        : test.getLegacyReportingName().replaceFirst("\\([^()]*\\)(?=\\[|$)", "");
  }

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    this.plan = plan;
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    started.put(test, System.nanoTime());
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    if (plan.getChildren(test).isEmpty()) report.skipped(classOf(test), nameOf(test), reason);
    for (TestIdentifier child : plan.getChildren(test)) executionSkipped(child, reason);
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    Throwable thrown = result.getThrowable().orElse(null);
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      report.skipped(classOf(test), nameOf(test), thrown == null ? null : thrown.getMessage());
    } else if (result.getStatus() == TestExecutionResult.Status.FAILED) {
      report.finished(classOf(test), nameOf(test), started.get(test), thrown == null ? new AssertionError("it failed") : thrown);
    } else if (test.isTest()) {
      report.finished(classOf(test), nameOf(test), started.get(test), null);
    }
  }
}
