package rbs;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The builder's actions whose output is a folder. */
final class Folders {
  /** A jar as a compiler would have left it: without the manifest, unless that says something. */
  static void unpack(Options options) throws IOException {
    Path folder = Files.createDirectories(Paths.get(options.one("unpack")));
    for (Map.Entry<String, byte[]> file : Jar.read(options.one("jar")).files.entrySet()) {
      boolean isManifest = file.getKey().equals(JarFile.MANIFEST_NAME);
      if (isManifest && new String(file.getValue(), StandardCharsets.UTF_8).trim().equals("Manifest-Version: 1.0")) continue;
      write(folder, file.getKey(), file.getValue());
    }
  }

  /** Copies files under new names, replacing texts. Each byte counts as a character, so all else stays as it is. */
  static void fill(Options options) throws IOException {
    Path folder = Files.createDirectories(Paths.get(options.one("fill")));
    Charset charset = charsetOf(options.one("encoding"));
    Map<String, String> values = new HashMap<>();
    List<String> pairs = options.all("replace");
    for (int index = 0; index < pairs.size(); index++) {
      List<String> pair = Json.strings(pairs.get(index), "pair");
      values.put(asBytes(pair.get(0), charset), asBytes(pair.get(1), charset));
    }
    Comparator<String> longestFirst = Comparator.comparing(String::length).reversed();
    Pattern any = Pattern.compile(values.isEmpty() ? "(?!)" : values.keySet().stream().sorted(longestFirst).map(Pattern::quote).collect(Collectors.joining("|")));
    List<String> names = options.all("name");
    for (int index = 0; index < names.size(); index++) {
      Matcher found = any.matcher(new String(Files.readAllBytes(Paths.get(options.all("file").get(index))), StandardCharsets.ISO_8859_1));
      StringBuffer text = new StringBuffer();
      while (found.find()) found.appendReplacement(text, Matcher.quoteReplacement(values.get(found.group())));
      write(folder, names.get(index), found.appendTail(text).toString().getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  static Charset charsetOf(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new Mistake("`" + name + "` is not an encoding that this JDK has\nhint: give one such as UTF-8 or ISO-8859-1");
    }
  }

  private static String asBytes(String text, Charset charset) {
    return new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
  }

  private static void write(Path folder, String name, byte[] bytes) throws IOException {
    Path path = folder.resolve(name).normalize();
    if (!path.startsWith(folder)) throw new Mistake("the name `" + name + "` leads out of the jar");
    Files.createDirectories(path.getParent());
    Files.write(path, bytes);
  }
}
