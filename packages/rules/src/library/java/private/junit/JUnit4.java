package rbs;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.experimental.runners.Enclosed;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/** Runs tests of JUnit 4, and of JUnit 3. */
public final class JUnit4 extends RunListener implements TestRun.Framework {
  private final Map<Description, Long> started = new ConcurrentHashMap<>();
  private final Set<Description> reported = ConcurrentHashMap.newKeySet();
  private TestReport report;

  @Override
  public void run(List<Class<?>> classes, TestRun run) {
    report = run.report;
    Filter filter = new Filter() {
      @Override
      public boolean shouldRun(Description description) {
        if (description.isTest()) {
          boolean isGrouped = !run.choice.groups.isEmpty() || !run.choice.excludedGroups.isEmpty();
          if (isGrouped && !run.choice.hasGroups(categoriesOf(description))) return false;
          return run.wants(description, description.getClassName(), nameOf(description));
        }
        return description.getChildren().stream().filter(this::shouldRun).count() > 0;
      }

      @Override
      public String describe() {
        return "the filter and the shard";
      }
    };
    JUnitCore core = new JUnitCore();
    core.addListener(this);
    for (Class<?> type : classes) {
      if (!isTest(type) || classes.size() > 1 && isEnclosed(type)) continue;
      Runner runner = Request.aClass(type).getRunner();
      try {
        // Some runners take no filter, and then run whole or not at all.
        if (!filter.shouldRun(runner.getDescription())) continue;
        filter.apply(runner);
      } catch (NoTestsRemainException none) {
        continue;
      }
      core.run(runner);
    }
  }

  private static boolean isTest(Class<?> type) {
    if (type.isAnnotationPresent(RunWith.class)) return true;
    if (junit.framework.TestCase.class.isAssignableFrom(type)) return Modifier.isPublic(type.getModifiers());
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        boolean isSuite = method.getName().equals("suite") && method.getParameterCount() == 0 && Modifier.isStatic(method.getModifiers());
        if (method.isAnnotationPresent(Test.class) || isSuite && junit.framework.Test.class.isAssignableFrom(method.getReturnType())) return true;
      }
    }
    return false;
  }

  /** By reflection, since JUnit before 4.8 has none. */
  private static Set<String> categoriesOf(Description description) {
    List<Annotation> annotations = new ArrayList<>(description.getAnnotations());
    if (description.getTestClass() != null) Collections.addAll(annotations, description.getTestClass().getAnnotations());
    Set<String> names = new HashSet<>();
    for (Annotation annotation : annotations) {
      if (!annotation.annotationType().getName().equals("org.junit.experimental.categories.Category")) continue;
      try {
        for (Class<?> type : (Class<?>[]) annotation.annotationType().getMethod("value").invoke(annotation)) addWithSupertypes(type, names);
      } catch (ReflectiveOperationException problem) {
        throw new IllegalStateException(problem);
      }
    }
    return names;
  }

  private static void addWithSupertypes(Class<?> type, Set<String> names) {
    if (type == null || !names.add(type.getName())) return;
    addWithSupertypes(type.getSuperclass(), names);
    for (Class<?> parent : type.getInterfaces()) addWithSupertypes(parent, names);
  }

  /** Its outer class runs it. */
  private static boolean isEnclosed(Class<?> type) {
    RunWith outer = type.isMemberClass() ? type.getEnclosingClass().getAnnotation(RunWith.class) : null;
    return outer != null && Enclosed.class.isAssignableFrom(outer.value());
  }

  private static String nameOf(Description description) {
    return description.getMethodName() == null ? "(class)" : description.getMethodName();
  }

  @Override
  public void testStarted(Description description) {
    started.put(description, System.nanoTime());
    reported.remove(description);
  }

  @Override
  public void testFailure(Failure failure) {
    finish(failure.getDescription(), failure.getException());
  }

  @Override
  public void testFinished(Description description) {
    if (!reported.contains(description)) finish(description, null);
  }

  @Override
  public void testAssumptionFailure(Failure failure) {
    reported.add(failure.getDescription());
    report.skipped(failure.getDescription().getClassName(), nameOf(failure.getDescription()), failure.getMessage());
  }

  @Override
  public void testIgnored(Description description) {
    Ignore ignore = description.getAnnotation(Ignore.class);
    report.skipped(description.getClassName(), nameOf(description), ignore == null ? null : ignore.value());
  }

  private void finish(Description description, Throwable thrown) {
    reported.add(description);
    report.finished(description.getClassName(), nameOf(description), started.getOrDefault(description, System.nanoTime()), thrown);
  }
}
