package rbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** Which classes, methods and groups a test's attributes ask for. Patterns are those of Maven's Surefire. */
public final class TestChoice {
  private static final Pattern WILDCARD = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|[^*?]+");

  private static final class Rule {
    /** For the path of a class file. */
    Pattern file;
    /** Null if it is about whole classes. */
    Pattern method;
  }

  public final List<String> groups = listed("rbs.groups");
  public final List<String> excludedGroups = listed("rbs.excluded_groups");
  private final List<Rule> includes = rules("rbs.includes");
  private final List<Rule> excludes = rules("rbs.excludes");

  boolean hasClass(String name) {
    return (includes.isEmpty() || includes.stream().anyMatch(rule -> isAbout(rule, name)))
        && excludes.stream().noneMatch(rule -> rule.method == null && isAbout(rule, name));
  }

  /** A class that no pattern is about was reached through one that some pattern is, such as a suite. */
  boolean hasMethod(String className, String name) {
    String method = name.replaceFirst("[\\[(].*", "");
    List<Rule> about = includes.stream().filter(rule -> isAbout(rule, className)).collect(Collectors.toList());
    return (about.isEmpty() || about.stream().anyMatch(rule -> rule.method == null || rule.method.matcher(method).matches()))
        && excludes.stream().noneMatch(rule -> rule.method != null && isAbout(rule, className) && rule.method.matcher(method).matches());
  }

  /** For a framework that has no filter of its own: whether a case in these groups runs. */
  public boolean hasGroups(Collection<String> own) {
    return (groups.isEmpty() || groups.stream().anyMatch(group -> holds(group, own)))
        && excludedGroups.stream().noneMatch(group -> holds(group, own));
  }

  private static boolean holds(String expression, Collection<String> own) {
    return Arrays.stream(expression.split("\\|+| OR ")).anyMatch(either -> Arrays.stream(either.split("&+| AND ")).allMatch(term -> {
      String name = term.trim().replaceFirst("^(!|NOT )\\s*", "");
      return own.stream().anyMatch(group -> ("." + group).endsWith("." + name.replaceFirst("\\.class$", ""))) == name.equals(term.trim());
    }));
  }

  private static boolean isAbout(Rule rule, String className) {
    return rule.file.matcher(className.replace('.', '/') + ".class").matches();
  }

  private static List<String> listed(String property) {
    return Arrays.stream(System.getProperty(property, "").split("\t")).filter(item -> !item.isEmpty()).collect(Collectors.toList());
  }

  private static List<Rule> rules(String property) {
    List<Rule> rules = new ArrayList<>();
    for (String text : listed(property)) {
      boolean isRegex = text.startsWith("%regex[") && text.endsWith("]");
      String[] parts = (isRegex ? text.substring("%regex[".length(), text.length() - 1) : text).split("#", 2);
      Rule rule = new Rule();
      try {
        rule.file = Pattern.compile(parts[0].isEmpty() ? ".*" : isRegex ? parts[0] : fileRegex(parts[0]));
        if (parts.length > 1) rule.method = Pattern.compile(isRegex ? parts[1] : regexOf(parts[1]).replace("+", "\\E|\\Q"));
      } catch (PatternSyntaxException problem) {
        throw new Mistake("`" + text + "` is not a regular expression: " + problem.getDescription());
      }
      rules.add(rule);
    }
    return rules;
  }

  private static String fileRegex(String pattern) {
    String path = pattern.replaceFirst("\\.(java|kt|class|\\*)$", "").replace('.', '/').replace('\\', '/');
    return regexOf("**/" + path + (path.endsWith("/") ? "**" : "")) + "\\.class";
  }

  private static String regexOf(String pattern) {
    List<String> wildcards = Arrays.asList("**/", "**", "*", "?");
    List<String> meanings = Arrays.asList("(?:.*/)?", ".*", "[^/]*", "[^/]");
    StringBuilder regex = new StringBuilder();
    for (Matcher piece = WILDCARD.matcher(pattern); piece.find(); ) {
      int index = wildcards.indexOf(piece.group());
      regex.append(index < 0 ? Pattern.quote(piece.group()) : meanings.get(index));
    }
    return regex.toString();
  }
}
