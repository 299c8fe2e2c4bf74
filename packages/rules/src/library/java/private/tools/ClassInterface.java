package rbs;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reduces a class file to what a compiler reads of it: no code, and nothing private or synthetic. The constant pool is
 * made afresh, so the bytes change only when the interface does. Chapter 4 of the JVM's specification has the format.
 */
final class ClassInterface {
  private static final int UTF8 = 1, LONG = 5, DOUBLE = 6, CLASS = 7, STRING = 8;
  /** The length of a constant after its tag, by tag. */
  private static final int[] LENGTHS = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};
  private static final int PRIVATE = 0x0002, BRIDGE = 0x0040, SYNTHETIC = 0x1000, MODULE = 0x8000;

  private final ByteBuffer in;
  /** Where each constant starts. */
  private final int[] starts;
  private final Map<Integer, Integer> renumbered = new HashMap<>();
  private final Output pool = new Output();
  private int poolSize = 1;
  /** Every text that has been kept. */
  private final StringBuilder texts = new StringBuilder();
  private int innerClassesAt;
  private boolean isLocal;

  /** Null for a class that no other target can name. */
  static byte[] of(byte[] bytes) throws IOException {
    return new ClassInterface(bytes).reduce();
  }

  private ClassInterface(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
    seek(8);
    starts = new int[u2()];
    for (int index = 1; index < starts.length; index++) {
      starts[index] = in.position();
      int tag = in.get();
      int length = tag == UTF8 ? u2() : LENGTHS[tag];
      seek(in.position() + length);
      if (tag == LONG || tag == DOUBLE) index++;
    }
  }

  private byte[] reduce() throws IOException {
    Output body = new Output();
    int flags = copy(body);
    if ((flags & (MODULE | SYNTHETIC)) != 0 && !isPackageInfo()) return null;
    String name = nameOf(in.getChar(in.position()));
    constant(body);
    constant(body);
    constants(body);
    members(body, 0);
    members(body, BRIDGE);
    List<byte[]> attributes = attributes();
    if (isLocal) return null;
    if (innerClassesAt > 0) addInnerClasses(name, attributes);
    body.list(attributes);

    Output whole = new Output();
    whole.write(in.array(), 0, 8);
    whole.writeShort(poolSize);
    whole.write(pool.bytes());
    whole.write(body.bytes());
    return whole.bytes();
  }

  private boolean isPackageInfo() {
    return nameOf(in.getChar(in.position())).endsWith("package-info");
  }

  /** Synthetic ones stay only if they have the flag `spared`. */
  private void members(Output out, int spared) throws IOException {
    List<byte[]> kept = new ArrayList<>();
    for (int count = u2(); count > 0; count--) {
      Output member = new Output();
      int flags = copy(member);
      if ((flags & PRIVATE) == 0 && ((flags & SYNTHETIC) == 0 || (flags & spared) != 0) && !textOf(in.getChar(in.position())).equals("<clinit>")) {
        described(member);
        kept.add(member.bytes());
        continue;
      }
      seek(in.position() + 4);
      for (int attributes = u2(); attributes > 0; attributes--) seek(in.position() + 6 + in.getInt(in.position() + 2));
    }
    out.list(kept);
  }

  /** A name, a type and attributes. */
  private void described(Output out) throws IOException {
    constant(out);
    constant(out);
    out.list(attributes());
  }

  private List<byte[]> attributes() throws IOException {
    List<byte[]> kept = new ArrayList<>();
    for (int count = u2(); count > 0; count--) {
      int start = in.position();
      int name = u2();
      int end = in.getInt() + in.position();
      Output content = new Output();
      if (textOf(name).equals("InnerClasses")) innerClassesAt = start;
      isLocal |= textOf(name).equals("EnclosingMethod");
      if (attribute(textOf(name), content)) kept.add(named(name, content));
      seek(end);
    }
    return kept;
  }

  private byte[] named(int name, Output content) throws IOException {
    Output attribute = new Output();
    attribute.writeShort(keep(name));
    attribute.writeInt(content.size());
    attribute.write(content.bytes());
    return attribute.bytes();
  }

  /** False for one that is left out. */
  private boolean attribute(String name, Output out) throws IOException {
    switch (name.replaceFirst("^Runtime(Inv|V)isible", "")) {
      case "Deprecated":
        return true;
      case "ConstantValue":
      case "Signature":
        constant(out);
        return true;
      case "Exceptions":
      case "PermittedSubclasses":
        constants(out);
        return true;
      case "MethodParameters":
        for (int count = copyByte(out); count > 0; count--) {
          constant(out);
          copy(out);
        }
        return true;
      case "Record":
        for (int count = copy(out); count > 0; count--) described(out);
        return true;
      case "AnnotationDefault":
        value(out);
        return true;
      case "Annotations":
        annotations(out);
        return true;
      case "ParameterAnnotations":
        for (int count = copyByte(out); count > 0; count--) annotations(out);
        return true;
      case "TypeAnnotations":
        for (int count = copy(out); count > 0; count--) typeAnnotation(out);
        return true;
      default:
        return false;
    }
  }

  private void annotations(Output out) throws IOException {
    for (int count = copy(out); count > 0; count--) annotation(out);
  }

  /** Outside code, its target takes up to two bytes. */
  private void typeAnnotation(Output out) throws IOException {
    int target = copyByte(out);
    if (target <= 0x01 || target == 0x16) copyByte(out);
    else if (target <= 0x12 || target == 0x17) copy(out);
    for (int steps = copyByte(out); steps > 0; steps--) copy(out);
    annotation(out);
  }

  private void annotation(Output out) throws IOException {
    constant(out);
    for (int count = copy(out); count > 0; count--) {
      constant(out);
      value(out);
    }
  }

  private void value(Output out) throws IOException {
    int kind = copyByte(out);
    if (kind == '@') annotation(out);
    else if (kind == '[') for (int count = copy(out); count > 0; count--) value(out);
    else constant(out);
    if (kind == 'e') constant(out);
  }

  /** The table also lists classes that only code names. Those go, and the rest are sorted. */
  private void addInnerClasses(String own, List<byte[]> attributes) throws IOException {
    seek(innerClassesAt + 6);
    Map<String, Integer> rows = new TreeMap<>();
    String named = texts.toString();
    for (int count = u2(); count > 0; count--, seek(in.position() + 8)) {
      int at = in.position();
      String name = nameOf(in.getChar(at));
      int outer = in.getChar(at + 2);
      if (outer == 0) continue;
      boolean isMember = nameOf(outer).equals(own) && (in.getChar(at + 6) & PRIVATE) == 0;
      // A signature writes a class inside a generic one as `Outer<T>.Inner`.
      if (isMember || named.contains(name) || named.contains(">." + textOf(in.getChar(at + 4)))) rows.put(name, at);
    }
    if (rows.isEmpty()) return;
    Output table = new Output();
    table.writeShort(rows.size());
    for (int at : rows.values()) {
      seek(at);
      for (int column = 0; column < 3; column++) constant(table);
      copy(table);
    }
    attributes.add(named(in.getChar(innerClassesAt), table));
  }

  private void constants(Output out) throws IOException {
    for (int count = copy(out); count > 0; count--) constant(out);
  }

  private void constant(Output out) throws IOException {
    out.writeShort(keep(u2()));
  }

  /** Puts a constant in the new pool, and gives its number there. */
  private int keep(int index) throws IOException {
    if (index == 0 || renumbered.containsKey(index)) return renumbered.getOrDefault(index, 0);
    int at = starts[index];
    int tag = in.get(at);
    if (tag == CLASS || tag == STRING) {
      int text = keep(in.getChar(at + 1));
      pool.writeByte(tag);
      pool.writeShort(text);
    } else {
      pool.write(in.array(), at, 1 + (tag == UTF8 ? 2 + in.getChar(at + 1) : LENGTHS[tag]));
    }
    if (tag == UTF8) texts.append(textOf(index)).append('\n');
    renumbered.put(index, poolSize);
    poolSize += tag == LONG || tag == DOUBLE ? 2 : 1;
    return renumbered.get(index);
  }

  /** Only ever compared, so Latin-1 will do. */
  private String textOf(int index) {
    return new String(in.array(), starts[index] + 3, in.getChar(starts[index] + 1), StandardCharsets.ISO_8859_1);
  }

  private String nameOf(int classIndex) {
    return textOf(in.getChar(starts[classIndex] + 1));
  }

  private int u2() {
    return in.getChar();
  }

  private void seek(int position) {
    in.position(position);
  }

  private int copy(Output out) throws IOException {
    int value = u2();
    out.writeShort(value);
    return value;
  }

  private int copyByte(Output out) throws IOException {
    int value = in.get() & 0xff;
    out.writeByte(value);
    return value;
  }

  private static final class Output extends DataOutputStream {
    Output() {
      super(new ByteArrayOutputStream());
    }

    byte[] bytes() {
      return ((ByteArrayOutputStream) out).toByteArray();
    }

    void list(List<byte[]> items) throws IOException {
      writeShort(items.size());
      for (byte[] item : items) write(item);
    }
  }
}
