package rbs;

import java.util.List;
import java.util.stream.Collectors;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGListener;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;

/** Runs tests of TestNG. */
public final class TestNG extends TestListenerAdapter implements TestRun.Framework, IMethodInterceptor {
  private TestRun run;

  @Override
  public void run(List<Class<?>> classes, TestRun run) {
    if (classes.isEmpty()) return;
    this.run = run;
    org.testng.TestNG runner = new org.testng.TestNG(false);
    runner.setVerbose(0);
    runner.setTestClasses(classes.toArray(new Class<?>[0]));
    if (!run.choice.groups.isEmpty()) runner.setGroups(String.join(",", run.choice.groups));
    if (!run.choice.excludedGroups.isEmpty()) runner.setExcludedGroups(String.join(",", run.choice.excludedGroups));
    runner.addListener((ITestNGListener) this);
    runner.run();
  }

  @Override
  public List<IMethodInstance> intercept(List<IMethodInstance> methods, ITestContext context) {
    return methods.stream().filter(this::isWanted).collect(Collectors.toList());
  }

  private boolean isWanted(IMethodInstance instance) {
    String className = instance.getMethod().getTestClass().getName();
    String method = instance.getMethod().getMethodName();
    return run.wants(className + "#" + method, className, method);
  }

  @Override
  public void onTestSuccess(ITestResult result) {
    finish(result, null);
  }

  @Override
  public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
    finish(result, null);
  }

  @Override
  public void onTestFailure(ITestResult result) {
    finish(result, result.getThrowable() == null ? new AssertionError("it failed") : result.getThrowable());
  }

  @Override
  public void onConfigurationFailure(ITestResult result) {
    onTestFailure(result);
  }

  @Override
  public void onTestSkipped(ITestResult result) {
    String reason = result.getThrowable() == null ? null : result.getThrowable().getMessage();
    run.report.skipped(result.getTestClass().getName(), result.getMethod().getMethodName(), reason);
  }

  private void finish(ITestResult result, Throwable thrown) {
    long started = System.nanoTime() - (result.getEndMillis() - result.getStartMillis()) * 1_000_000;
    run.report.finished(result.getTestClass().getName(), result.getMethod().getMethodName(), started, thrown);
  }
}
