package rbs;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the classes that Kotlin code names with their packages. Comments and the text of strings do not count. */
final class KotlinNames {
  /** What is passed over, or a package and then a class, which by custom starts with a capital. */
  private static final Pattern TOKEN =
      Pattern.compile("//.*|'(?:\\\\.|[^'\\\\])\\w*'|`[^`\\n]*`|((?:\\p{Ll}[\\p{L}\\w]*+\\.)++\\p{Lu}[\\p{L}\\w]*+)|\\.?[\\p{L}\\w]++");

  private final String text;
  private final Map<String, Integer> found = new LinkedHashMap<>();
  private int at;

  private KotlinNames(String text) {
    this.text = text;
  }

  /** The first line on which each is named. */
  static Map<String, Integer> qualifiedIn(String text) {
    KotlinNames names = new KotlinNames(text);
    names.code();
    return names.found;
  }

  /** Up to the end of the file, or the `}` that ends a template. */
  private void code() {
    Matcher token = TOKEN.matcher(text);
    while (at < text.length() && !take("}")) {
      if (take("{")) code();
      else if (take("/*")) comment();
      else if (take("\"\"\"")) string("\"\"\"");
      else if (take("\"")) string("\"");
      else if (!token.region(at, text.length()).lookingAt()) at++;
      else {
        if (token.group(1) != null) found.computeIfAbsent(token.group(1), name -> text.substring(0, at).split("\n", -1).length);
        at = token.end();
      }
    }
  }

  private void comment() {
    while (at < text.length() && !take("*/")) {
      if (take("/*")) comment();
      else at++;
    }
  }

  private void string(String quote) {
    boolean isRaw = quote.length() > 1;
    while (at < text.length() && !take(quote)) {
      if (take("${")) code();
      else at += !isRaw && text.charAt(at) == '\\' ? 2 : 1;
    }
    // A raw string's own last characters may be quotes.
    while (isRaw && take("\"")) continue;
  }

  private boolean take(String expected) {
    boolean isNext = text.startsWith(expected, at);
    if (isNext) at += expected.length();
    return isNext;
  }
}
