package rbs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;

/** Lays the jars of a class path together, so that the result behaves as the class path did. */
final class DeployJar {
  /** Signatures would no longer hold, and the rest describes only the jar that it was in. */
  private static final Pattern DROPPED =
      Pattern.compile("META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]+\\.(SF|RSA|DSA|EC))|(META-INF/versions/\\d+/)?module-info\\.class");
  /** Files of which every copy is read, line by line. */
  private static final Pattern JOINED =
      Pattern.compile(
          "META-INF/(services/.+|spring/.+\\.imports|spring\\.(handlers|schemas|tooling|components)"
              + "|spring-autoconfigure-metadata\\.properties|(LICENSE|NOTICE)(\\.\\w+)?)|reference\\.conf");
  /** Properties whose values are lists, which many jars add to. */
  private static final Pattern LISTS = Pattern.compile("META-INF/(spring\\.factories|spring/aot\\.factories)");

  static void write(Options options) throws IOException {
    Jar merged = new Jar();
    Map<String, String> manifest = new LinkedHashMap<>();
    for (String path : options.all("jar")) {
      for (Map.Entry<String, byte[]> file : Jar.read(path).files.entrySet()) {
        String name = file.getKey();
        byte[] bytes = file.getValue();
        if (name.equals(JarFile.MANIFEST_NAME) && isMultiRelease(bytes)) manifest.put("Multi-Release", "true");
        if (DROPPED.matcher(name).matches()) continue;
        byte[] earlier = merged.files.putIfAbsent(name, bytes);
        if (earlier != null && JOINED.matcher(name).matches()) merged.files.put(name, join(earlier, bytes));
        if (earlier != null && LISTS.matcher(name).matches()) merged.files.put(name, joinLists(earlier, bytes));
        if (earlier != null && name.equals(Log4jPlugins.FILE)) merged.files.put(name, Log4jPlugins.join(earlier, bytes));
      }
    }
    if (options.has("main")) MainClass.check(options.one("main"), merged.files.keySet());
    for (String line : options.all("manifest")) {
      String[] parts = line.split(": ", 2);
      manifest.put(parts[0], parts[1]);
    }
    merged.setManifest(manifest);
    merged.write(options.one("merge"), true);
  }

  private static boolean isMultiRelease(byte[] manifest) throws IOException {
    return Boolean.parseBoolean(new Manifest(new ByteArrayInputStream(manifest)).getMainAttributes().getValue("Multi-Release"));
  }

  /** Latin-1 keeps any bytes as they are. */
  private static byte[] join(byte[] first, byte[] second) {
    String before = new String(first, StandardCharsets.ISO_8859_1);
    String after = new String(second, StandardCharsets.ISO_8859_1);
    if (!before.endsWith("\n")) before += "\n";
    if (!after.endsWith("\n")) after += "\n";
    return (("\n" + before).contains("\n" + after) ? before : before + after).getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] joinLists(byte[] first, byte[] second) throws IOException {
    Map<String, String> lists = new TreeMap<>();
    for (byte[] bytes : new byte[][] {first, second}) {
      Properties properties = new Properties();
      properties.load(new ByteArrayInputStream(bytes));
      for (String key : properties.stringPropertyNames()) {
        String value = properties.getProperty(key).trim();
        if (!value.isEmpty()) lists.merge(key, value, (before, after) -> before + "," + after);
      }
    }
    StringBuilder text = new StringBuilder();
    lists.forEach((key, value) -> text.append(key).append('=').append(value).append('\n'));
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
