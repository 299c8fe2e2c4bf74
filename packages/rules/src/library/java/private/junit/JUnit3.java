package rbs;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** Runs tests with the jar of JUnit 3, which has no runner that takes a filter. */
public final class JUnit3 implements TestRun.Framework {
  @Override
  public void run(List<Class<?>> classes, TestRun run) throws Exception {
    TestResult result = new TestResult() {
      private Throwable thrown;
      private boolean isInCase;

      @Override
      protected void run(TestCase test) {
        String name = String.valueOf(test.getName());
        if (!run.wants(new Object(), test.getClass().getName(), name)) return;
        long started = System.nanoTime();
        thrown = null;
        isInCase = true;
        super.run(test);
        isInCase = false;
        run.report.finished(test.getClass().getName(), name, started, thrown);
      }

      @Override
      public synchronized void addError(Test test, Throwable problem) {
        if (isInCase) thrown = problem;
        else run.report.finished(test.getClass().getName(), "(class)", System.nanoTime(), problem);
      }

      @Override
      public synchronized void addFailure(Test test, AssertionFailedError problem) {
        addError(test, problem);
      }
    };
    for (Class<?> type : classes) if (Modifier.isPublic(type.getModifiers())) suiteOf(type).run(result);
  }

  private static Test suiteOf(Class<?> type) throws Exception {
    for (Method method : type.getMethods()) {
      boolean isSuite = method.getName().equals("suite") && method.getParameterCount() == 0 && Modifier.isStatic(method.getModifiers());
      if (isSuite && Test.class.isAssignableFrom(method.getReturnType())) return (Test) method.invoke(null);
    }
    return TestCase.class.isAssignableFrom(type) ? new TestSuite(type) : new TestSuite();
  }
}
