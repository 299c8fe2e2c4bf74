package rbs;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The contents of a jar. What is written depends on nothing else: not on the time, nor on the order of adding. */
final class Jar {
  private static final long TIME = new GregorianCalendar(2010, 0, 1).getTimeInMillis();

  final Map<String, byte[]> files = new TreeMap<>();

  /** Packs a folder, which is how this program's own jar is made: `FOLDER JAR`. */
  public static void main(String[] arguments) throws IOException {
    Jar jar = new Jar();
    jar.addFolder(Paths.get(arguments[0]), "");
    jar.setManifest(Collections.singletonMap("Premain-Class", "rbs.Coverage"));
    jar.write(arguments[1], false);
  }

  static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(Files::isRegularFile).sorted().collect(Collectors.toList());
    }
  }

  static ZipFile open(String path) throws IOException {
    try {
      return new ZipFile(path);
    } catch (ZipException problem) {
      throw new Mistake("`" + path + "` is not a jar: " + problem.getMessage());
    }
  }

  static Jar read(String path) throws IOException {
    Jar jar = new Jar();
    try (ZipFile zip = open(path)) {
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.isDirectory()) continue;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream stream = zip.getInputStream(entry)) {
          for (int count; (count = stream.read(buffer)) > 0; ) bytes.write(buffer, 0, count);
        }
        jar.files.put(entry.getName(), bytes.toByteArray());
      }
    }
    return jar;
  }

  void addFolder(Path folder, String prefix) throws IOException {
    for (Path file : filesUnder(folder)) files.put(prefix + folder.relativize(file), Files.readAllBytes(file));
  }

  void setManifest(Map<String, String> attributes) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    files.put(JarFile.MANIFEST_NAME, bytes.toByteArray());
  }

  /** Folders get entries too, which class path scanners need. The manifest comes first, where streams look for it. */
  void write(String path, boolean compress) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>(files);
    for (String name : files.keySet()) {
      for (int slash = name.indexOf('/'); slash > 0; slash = name.indexOf('/', slash + 1)) {
        entries.put(name.substring(0, slash + 1), new byte[0]);
      }
    }
    try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Paths.get(path))))) {
      for (String first : new String[] {"META-INF/", JarFile.MANIFEST_NAME}) {
        if (entries.containsKey(first)) put(zip, first, entries.remove(first), compress);
      }
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) put(zip, entry.getKey(), entry.getValue(), compress);
    }
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes, boolean compress) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(TIME);
    if (!compress || bytes.length == 0) {
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      entry.setMethod(ZipEntry.STORED);
      entry.setSize(bytes.length);
      entry.setCrc(checksum.getValue());
    }
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }
}
