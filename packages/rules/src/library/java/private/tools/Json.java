package rbs;

import java.util.ArrayList;
import java.util.List;

/** As much of JSON as the worker protocol needs, since the JDK has none. */
final class Json {
  /** The list of strings under a key that comes before any other list. */
  static List<String> strings(String json, String key) {
    List<String> found = new ArrayList<>();
    for (int at = json.indexOf('[', json.indexOf('"' + key + '"')); json.charAt(at) != ']'; at++) {
      if (json.charAt(at) != '"') continue;
      StringBuilder text = new StringBuilder();
      for (char next; (next = json.charAt(++at)) != '"'; ) {
        if (next != '\\') {
          text.append(next);
        } else if ((next = json.charAt(++at)) == 'u') {
          text.append((char) Integer.parseInt(json.substring(at + 1, at + 5), 16));
          at += 4;
        } else {
          int control = "bfnrt".indexOf(next);
          text.append(control < 0 ? next : "\b\f\n\r\t".charAt(control));
        }
      }
      found.add(text.toString());
    }
    return found;
  }

  /** In ASCII, so that the encoding of the stream does not matter. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char next : text.toCharArray()) {
      if (next >= ' ' && next <= '~' && next != '"' && next != '\\') quoted.append(next);
      else quoted.append("\\u").append(Integer.toHexString(0x10000 | next).substring(1));
    }
    return quoted.append('"').toString();
  }
}
