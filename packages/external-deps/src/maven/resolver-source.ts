/**
 * Drives Maven Resolver. It does no I/O of its own beyond its scratch folder: it asks RBS for each file, so that proxies,
 * mirrors, certificates and the cache are the same as for all else. Both sides write lines of words with tabs between.
 *
 * It reads `settings PATH`, `repository ID URL`, `root GROUP ARTIFACT EXTENSION CLASSIFIER VERSION SCOPE EXCLUSION...`,
 * then `go`. It writes `repository ...` for each that it will use, and `get NUMBER REPOSITORY PATH`, whose answer is
 * `NUMBER FILE`, with no file for a missing one. Then `artifact`, `edge` and `member` lines give the graph, and `done` or
 * `error` ends it.
 */
export const RESOLVER_SOURCE: string = String.raw`
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.apache.maven.settings.*;
import org.apache.maven.settings.building.*;
import org.eclipse.aether.*;
import org.eclipse.aether.artifact.*;
import org.eclipse.aether.collection.*;
import org.eclipse.aether.connector.basic.BasicRepositoryConnectorFactory;
import org.eclipse.aether.graph.*;
import org.eclipse.aether.impl.DefaultServiceLocator;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.*;
import org.eclipse.aether.spi.connector.RepositoryConnectorFactory;
import org.eclipse.aether.spi.connector.transport.*;
import org.eclipse.aether.util.artifact.DefaultArtifactTypeRegistry;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.eclipse.aether.util.repository.*;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

@SuppressWarnings("deprecation")
public class Resolver {
  static final PrintStream OUT = System.out;
  static final BufferedReader IN = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
  static final Map<String, CompletableFuture<String>> AWAITED = new ConcurrentHashMap<>();
  static final AtomicInteger COUNT = new AtomicInteger();
  static final List<RemoteRepository> REPOSITORIES = new ArrayList<>();

  static synchronized void say(Object... words) {
    StringJoiner line = new StringJoiner("\t", "", "\n");
    for (Object word : words) line.add(word == null ? "" : word.toString().replaceAll("[\t\r\n]", " "));
    OUT.writeBytes(line.toString().getBytes(StandardCharsets.UTF_8));
    OUT.flush();
  }

  public static void main(String[] arguments) {
    serve(arguments, () -> null);
  }

  /** The other work is done once the repositories are known. */
  static void serve(String[] arguments, Callable<?> other) {
    System.setOut(System.err);
    try {
      Map<String, RemoteRepository> declared = new LinkedHashMap<>();
      List<Dependency> roots = new ArrayList<>();
      File settings = null;
      for (String line; !(line = IN.readLine()).equals("go"); ) {
        String[] words = line.split("\t", -1);
        if (words[0].equals("settings")) settings = new File(words[1]);
        else if (words[0].equals("repository")) declared.put(words[1], repository(words[1], words[2]).build());
        else roots.add(root(words));
      }
      chooseRepositories(declared, settings);
      if (!roots.isEmpty()) new Graph(new File(arguments[0])).report(roots);
      other.call();
      say("done");
    } catch (SettingsBuildingException problem) {
      // The parser's own message may quote a password.
      say("settings", problem.getProblems().get(0).getLineNumber());
    } catch (Exception problem) {
      Set<String> reasons = new LinkedHashSet<>(List.of("error"));
      for (Throwable cause = problem; cause != null; cause = cause.getCause())
        reasons.add(Objects.toString(cause.getMessage(), cause.toString()));
      say(reasons.toArray());
    }
    System.exit(0);
  }

  static Dependency root(String[] words) {
    List<Exclusion> exclusions = new ArrayList<>();
    for (String word : Arrays.copyOfRange(words, 7, words.length))
      exclusions.add(new Exclusion(word.split(":")[0], word.split(":")[1], "*", "*"));
    return new Dependency(new DefaultArtifact(words[1], words[2], words[4], words[3], words[5]), words[6], false, exclusions);
  }

  static RemoteRepository.Builder repository(String id, String url) {
    return new RemoteRepository.Builder(id, "default", url);
  }

  /** In Maven's order: those of the settings' active profiles, the declared ones, then the super POM's. */
  static void chooseRepositories(Map<String, RemoteRepository> declared, File file) throws Exception {
    SettingsBuildingRequest request = new DefaultSettingsBuildingRequest().setUserSettingsFile(file);
    request.setSystemProperties(System.getProperties());
    Settings settings = new DefaultSettingsBuilderFactory().newInstance().build(request).getEffectiveSettings();
    Map<String, RemoteRepository> all = new LinkedHashMap<>();
    boolean isAnyNamed = settings.getProfiles().stream().anyMatch(one -> settings.getActiveProfiles().contains(one.getId()));
    for (Profile profile : settings.getProfiles()) {
      boolean isDefault = !isAnyNamed && profile.getActivation() != null && profile.getActivation().isActiveByDefault();
      if (!isDefault && !settings.getActiveProfiles().contains(profile.getId())) continue;
      for (Repository one : profile.getRepositories()) all.put(one.getId(), repository(one.getId(), one.getUrl()).build());
    }
    declared.forEach(all::putIfAbsent);
    Model top = new MavenXpp3Reader().read(Resolver.class.getResourceAsStream("/org/apache/maven/model/pom-4.0.0.xml"));
    top.getRepositories().forEach(one -> all.putIfAbsent(one.getId(), repository(one.getId(), one.getUrl()).build()));

    DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
    for (Mirror one : settings.getMirrors())
      mirrors.add(one.getId(), one.getUrl(), "default", false, one.isBlocked(), one.getMirrorOf(), one.getMirrorOfLayouts());
    Set<String> used = new HashSet<>();
    for (RemoteRepository original : all.values()) {
      RemoteRepository chosen = Objects.requireNonNullElse(mirrors.getMirror(original), original);
      if (chosen.isBlocked() || !used.add(chosen.getId())) continue;
      Server server = Objects.requireNonNullElseGet(settings.getServer(chosen.getId()), Server::new);
      org.apache.maven.settings.Proxy proxy = proxyFor(chosen, settings);
      say("repository", chosen.getUrl(), server.getUsername(), decrypt(server.getPassword(), file),
          proxy.getHost(), proxy.getPort(), proxy.getUsername(), decrypt(proxy.getPassword(), file));
      // The stand-in address keeps logins out of Maven's messages.
      REPOSITORIES.add(repository(chosen.getId(), "rbs:" + REPOSITORIES.size()).build());
    }
  }

  static org.apache.maven.settings.Proxy proxyFor(RemoteRepository repository, Settings settings) {
    for (org.apache.maven.settings.Proxy one : settings.getProxies()) {
      DefaultProxySelector selector = new DefaultProxySelector();
      selector.add(new org.eclipse.aether.repository.Proxy(one.getProtocol(), one.getHost(), one.getPort()), one.getNonProxyHosts());
      if (one.isActive() && selector.getProxy(repository) != null) return one;
    }
    return new org.apache.maven.settings.Proxy();
  }

  static String decrypt(String password, File settings) throws Exception {
    if (password == null || !password.contains("{")) return password;
    File security = new File(settings.getParentFile(), "settings-security.xml");
    if (!security.exists()) return password;
    return new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), security.getPath()).decrypt(password);
  }

  static class ThroughRbs implements TransporterFactory {
    public float getPriority() { return 1; }

    public Transporter newInstance(RepositorySystemSession session, RemoteRepository repository) {
      return new AbstractTransporter() {
        public int classify(Throwable error) { return error instanceof FileNotFoundException ? ERROR_NOT_FOUND : ERROR_OTHER; }
        protected void implPeek(PeekTask task) throws Exception { fetch(task); }
        protected void implGet(GetTask task) throws Exception {
          Path file = fetch(task);
          utilGet(task, Files.newInputStream(file), true, Files.size(file), false);
        }
        protected void implPut(PutTask task) { throw new UnsupportedOperationException(); }
        protected void implClose() {}

        Path fetch(TransportTask task) throws Exception {
          String number = String.valueOf(COUNT.incrementAndGet());
          CompletableFuture<String> answer = new CompletableFuture<>();
          AWAITED.put(number, answer);
          say("get", number, repository.getUrl().substring("rbs:".length()), task.getLocation());
          if (answer.get().isEmpty()) throw new FileNotFoundException(task.getLocation().toString());
          return Paths.get(answer.get());
        }
      };
    }
  }

  static class Graph {
    final RepositorySystem system;
    final DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
    final List<Dependency> managed = new ArrayList<>();
    final Map<String, Artifact> chosen = new LinkedHashMap<>();

    Graph(File local) {
      DefaultServiceLocator locator = MavenRepositorySystemUtils.newServiceLocator();
      locator.addService(RepositoryConnectorFactory.class, BasicRepositoryConnectorFactory.class);
      locator.setServices(TransporterFactory.class, new ThroughRbs());
      system = locator.getService(RepositorySystem.class);
      session.setLocalRepositoryManager(system.newLocalRepositoryManager(session, new LocalRepository(local)));
      session.setCache(new DefaultRepositoryCache());
      session.setChecksumPolicy("ignore");
      session.setIgnoreArtifactDescriptorRepositories(true);
      session.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(true, false));
      // Profiles that the JDK's version activates must not depend on who resolves.
      session.setSystemProperties(Map.of("java.version", "17", "java.home", "/"));
      session.setConfigProperty(ConflictResolver.CONFIG_PROP_VERBOSE, true);
      session.setConfigProperty("aether.dependencyCollector.impl", "bf");
      session.setConfigProperty("aether.dependencyCollector.pool.descriptor", "hard");
      ((DefaultArtifactTypeRegistry) session.getArtifactTypeRegistry()).add(new DefaultArtifactType("bundle", "jar", "", "java"));
      Thread answers = new Thread(() -> {
        IN.lines().map(line -> line.split("\t", -1)).forEach(words -> AWAITED.remove(words[0]).complete(words[1]));
        System.exit(1);
      });
      answers.start();
    }

    /** Versions are chosen for all roots together. Each root's own graph then shows what its exclusions leave. */
    void report(List<Dependency> declared) throws Exception {
      DefaultRepositorySystemSession strict = new DefaultRepositorySystemSession(session);
      strict.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false));
      Map<Integer, Dependency> roots = new LinkedHashMap<>();
      for (int index = 0; index < declared.size(); index++) {
        Dependency one = declared.get(index);
        say("at", index);
        if (one.getScope().equals("managed")) managed.add(0, one.setScope("").setOptional(null));
        else if (!one.getScope().equals("import")) roots.put(index, one.setScope("compile"));
        else managed.addAll(system.readArtifactDescriptor(strict, new ArtifactDescriptorRequest(one.getArtifact(), REPOSITORIES, "")).getManagedDependencies());
      }
      for (Map.Entry<Integer, Dependency> root : roots.entrySet()) {
        say("at", root.getKey());
        if (root.getValue().getArtifact().getVersion().isEmpty()) root.setValue(fromBom(root.getValue()));
      }
      say("at", -1);
      walk(collect(roots.values()), null, new HashSet<>());
      Map<String, Dependency> launchers = new LinkedHashMap<>();
      accompany("org.junit.platform", "junit-platform-commons", "junit-platform-launcher", launchers);
      accompany("org.junit.jupiter", "junit-jupiter-api", "junit-jupiter-engine", launchers);
      for (Map.Entry<Integer, Dependency> root : roots.entrySet()) walkAlone(root.getValue(), root.getKey());
      for (Dependency launcher : launchers.values()) walkAlone(launcher, -1);
      for (Map.Entry<String, Artifact> one : chosen.entrySet()) {
        Artifact artifact = one.getValue();
        say("artifact", one.getKey(), system.resolveVersion(session, new VersionRequest(artifact, REPOSITORIES, "")).getVersion());
      }
    }

    Dependency fromBom(Dependency root) {
      for (Dependency one : managed) {
        if (!keyOf(one.getArtifact()).equals(keyOf(root.getArtifact()))) continue;
        Dependency versioned = root.setArtifact(root.getArtifact().setVersion(one.getArtifact().getVersion()));
        return root.getExclusions().isEmpty() ? versioned.setExclusions(one.getExclusions()) : versioned;
      }
      throw new IllegalArgumentException("no BOM gives it a version");
    }

    /** JUnit 5 cannot run without parts that projects seldom declare. They must have the version of their siblings. */
    void accompany(String group, String present, String needed, Map<String, Dependency> launchers) {
      Artifact sibling = chosen.get(group + ":" + present);
      if (sibling == null || chosen.containsKey(group + ":" + needed)) return;
      launchers.put(needed, new Dependency(new DefaultArtifact(group, needed, "jar", sibling.getVersion()), "compile"));
    }

    void walkAlone(Dependency root, int index) throws Exception {
      Artifact artifact = chosen.getOrDefault(keyOf(root.getArtifact()), root.getArtifact());
      DependencyNode top = collect(List.of(root.setArtifact(artifact)));
      Set<String> members = new LinkedHashSet<>();
      walk(top, "", members);
      for (String member : members) say("member", index, member);
    }

    DependencyNode collect(Collection<Dependency> roots) throws Exception {
      List<Dependency> versions = new ArrayList<>();
      for (Artifact artifact : chosen.values()) versions.add(new Dependency(artifact, ""));
      versions.addAll(managed);
      return system.collectDependencies(session, new CollectRequest(new ArrayList<>(roots), versions, REPOSITORIES)).getRoot();
    }

    /** Edges are told only if the parent is not null. A node that lost to another of its name keeps its edge. */
    void walk(DependencyNode node, String parent, Set<String> seen) {
      for (DependencyNode child : node.getChildren()) {
        String key = keyOf(child.getArtifact());
        String stated = Objects.toString(child.getData().get(ConflictResolver.NODE_DATA_ORIGINAL_SCOPE), child.getDependency().getScope());
        if (!stated.equals("compile") && !stated.equals("runtime")) continue;
        if (parent != null && !parent.isEmpty()) say("edge", parent, key, stated);
        if (child.getData().get(ConflictResolver.NODE_DATA_WINNER) != null || !seen.add(key)) continue;
        chosen.putIfAbsent(key, child.getArtifact());
        walk(child, parent == null ? null : key, seen);
      }
    }

    static String keyOf(Artifact artifact) {
      String key = artifact.getGroupId() + ":" + artifact.getArtifactId();
      if (!artifact.getClassifier().isEmpty()) return key + ":" + artifact.getExtension() + ":" + artifact.getClassifier();
      return artifact.getExtension().equals("jar") ? key : key + ":" + artifact.getExtension();
    }
  }
}
`;
