package rbs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Words of the form `name=value`. A name may come many times. */
final class Options {
  private final Map<String, List<String>> values = new HashMap<>();

  Options(List<String> words) {
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals < 0) throw new Mistake("an option or a file's name holds a line break, before `" + word + "`");
      values.computeIfAbsent(word.substring(0, equals), name -> new ArrayList<>()).add(word.substring(equals + 1));
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  List<String> all(String name) {
    return values.getOrDefault(name, Collections.emptyList());
  }

  String one(String name) {
    return has(name) ? all(name).get(0) : "";
  }
}
