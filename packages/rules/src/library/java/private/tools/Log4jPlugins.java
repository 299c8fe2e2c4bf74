package rbs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Log4j's binary counterpart of a service file: counted categories, each a name and its counted plugins. */
final class Log4jPlugins {
  static final String FILE = "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";

  /** Of two plugins with one key, the first stays, as on a class path. */
  static byte[] join(byte[] first, byte[] second) throws IOException {
    Map<String, Map<String, byte[]>> categories = new TreeMap<>();
    for (byte[] bytes : new byte[][] {first, second}) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
      for (int count = in.readInt(); count > 0; count--) {
        Map<String, byte[]> plugins = categories.computeIfAbsent(in.readUTF(), name -> new TreeMap<>());
        for (int left = in.readInt(); left > 0; left--) plugins.putIfAbsent(in.readUTF(), afterKey(in));
      }
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(joined);
    out.writeInt(categories.size());
    for (Map.Entry<String, Map<String, byte[]>> category : categories.entrySet()) {
      out.writeUTF(category.getKey());
      out.writeInt(category.getValue().size());
      for (Map.Entry<String, byte[]> plugin : category.getValue().entrySet()) {
        out.writeUTF(plugin.getKey());
        out.write(plugin.getValue());
      }
    }
    return joined.toByteArray();
  }

  /** A plugin's class, its name and two flags. */
  private static byte[] afterKey(DataInputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(in.readUTF());
    out.writeUTF(in.readUTF());
    out.writeShort(in.readShort());
    return bytes.toByteArray();
  }
}
