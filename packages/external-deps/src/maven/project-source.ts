/**
 * Reads POMs with Maven's own model builder, and collects each module's graph as Maven would. It goes before the class
 * of RESOLVER_SOURCE, whose protocol it shares. Its arguments are the local repository, the workspace root, the JDK's
 * version, and then each top POM followed by its `-D` and `-P` options. A file `SHA256.xml`, named for a POM's path, is read in its place.
 *
 * It writes `module JSON` for each POM, `problem FILE LINE MESSAGE`, `probe PATH` for each file whose presence decides
 * on a profile, and `jdk PACKAGE...`.
 */
export const PROJECT_SOURCE: string = String.raw`
class Project implements MavenWorkspaceReader {
  /** Those that run without being listed, with what is managed for them. */
  static final Set<String> BOUND = Set.of("maven-compiler-plugin", "maven-resources-plugin", "maven-surefire-plugin", "maven-jar-plugin");

  final Resolver.Graph graph;
  final Properties system = new Properties();
  final ModelBuilder builder = new DefaultModelBuilderFactory() {
    protected ModelReader newModelReader() {
      return new DefaultModelReader() {
        public Model read(InputStream stream, Map<String, ?> options) throws IOException {
          ModelSource source = options == null ? null : (ModelSource) options.get(ModelProcessor.SOURCE);
          File edited = source == null ? null : editedCopy(source.getLocation());
          return super.read(edited != null && edited.exists() ? new FileInputStream(edited) : stream, options);
        }
      };
    }
  }.newInstance();
  final WorkspaceRepository repository = new WorkspaceRepository();
  final Map<File, Map.Entry<ModelBuildingRequest, ModelBuildingResult>> begun = new LinkedHashMap<>();
  final Map<String, File> files = new HashMap<>();
  final Map<File, Model> models = new LinkedHashMap<>();

  public static void main(String[] arguments) {
    Resolver.serve(arguments, () -> new Project(arguments).report(arguments));
  }

  Project(String[] arguments) {
    graph = new Resolver.Graph(new File(arguments[0]));
    graph.session.setWorkspaceReader(this);
    graph.session.setConfigProperty(DependencyManagerUtils.CONFIG_PROP_VERBOSE, true);
    String jdk = arguments[2];
    String major = jdk.split("\\.")[0];
    system.setProperty("java.version", major.equals("8") ? "1.8.0" : jdk);
    system.setProperty("java.specification.version", major.equals("8") ? "1.8" : major);
    system.setProperty("java.home", "/jdk");
    system.setProperty("maven.version", "3.9.9");
    for (String name : List.of("os.name", "os.arch", "file.separator", "path.separator")) system.setProperty(name, System.getProperty(name));
    // What the extension os-maven-plugin would set.
    String os = System.getProperty("os.name").startsWith("Mac") ? "osx" : "linux";
    String processor = System.getProperty("os.arch").equals("aarch64") ? "aarch_64" : "x86_64";
    system.putAll(Map.of("os.detected.name", os, "os.detected.arch", processor, "os.detected.classifier", os + "-" + processor));
  }

  static File editedCopy(String path) throws IOException {
    try {
      byte[] digest = java.security.MessageDigest.getInstance("SHA-256").digest(path.getBytes(StandardCharsets.UTF_8));
      return new File(String.format("%064x.xml", new java.math.BigInteger(1, digest)));
    } catch (java.security.NoSuchAlgorithmException problem) {
      throw new IOException(problem);
    }
  }

  Void report(String[] arguments) {
    for (int at = 3; at < arguments.length; ) {
      DefaultModelBuildingRequest request = new DefaultModelBuildingRequest();
      File pom = new File(arguments[1], arguments[at++]);
      request.getUserProperties().setProperty("maven.multiModuleProjectDirectory", pom.getParent());
      for (; at < arguments.length && arguments[at].startsWith("-"); at++) {
        String[] option = arguments[at].substring(2).split("=", 2);
        if (arguments[at].startsWith("-D")) request.getUserProperties().setProperty(option[0], option.length > 1 ? option[1] : "true");
        else if (option[0].matches("[!-].*")) request.getInactiveProfileIds().add(option[0].substring(1));
        else request.getActiveProfileIds().add(option[0]);
      }
      request.setSystemProperties(system).setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL).setLocationTracking(true);
      request.setBuildStartTime(new Date(0));
      begin(pom, request.setTwoPhaseBuilding(true).setModelResolver(new Parents()));
    }
    // A module may import another as a BOM, so all are known before any is finished.
    begun.forEach((pom, step) -> attempt(pom, () -> models.put(pom, builder.build(step.getKey(), step.getValue()).getEffectiveModel())));
    models.forEach((pom, model) -> attempt(pom, () -> { Resolver.say("module", json(describe(pom, model))); return null; }));
    List<Object> packages = new ArrayList<>(List.of("jdk"));
    java.lang.module.ModuleFinder.ofSystem().findAll().forEach(one -> packages.addAll(one.descriptor().packages()));
    Resolver.say(packages.toArray());
    return null;
  }

  void begin(File pom, ModelBuildingRequest shared) {
    if (begun.containsKey(pom)) return;
    attempt(pom, () -> {
      ModelBuildingRequest request = new DefaultModelBuildingRequest(shared).setPomFile(pom);
      ModelBuildingResult result = builder.build(request);
      Model model = result.getEffectiveModel();
      begun.put(pom, Map.entry(request, result));
      files.putIfAbsent(model.getGroupId() + ":" + model.getArtifactId() + ":" + model.getVersion(), pom);
      for (String id : result.getModelIds()) {
        for (org.apache.maven.model.Profile profile : result.getRawModel(id).getProfiles()) {
          ActivationFile file = profile.getActivation() == null ? null : profile.getActivation().getFile();
          if (file != null) Resolver.say("probe", pom, Objects.toString(file.getExists(), file.getMissing()));
        }
      }
      for (String name : model.getModules()) {
        File module = pom.toPath().resolveSibling(name.replace('\\', '/')).normalize().toFile();
        if (!module.isFile()) module = new File(module, "pom.xml");
        if (module.isFile()) begin(module, shared);
        else Resolver.say("problem", pom, 0, "its module " + name + " has no POM");
      }
      return null;
    });
  }

  static void attempt(File pom, Callable<?> step) {
    try {
      step.call();
    } catch (ModelBuildingException failure) {
      for (ModelProblem problem : failure.getProblems()) {
        if (problem.getSeverity() == ModelProblem.Severity.WARNING) continue;
        boolean isHere = problem.getSource().isEmpty() || problem.getSource().equals(pom.getPath());
        Resolver.say("problem", pom, isHere ? problem.getLineNumber() : 0, problem.getMessage());
      }
    } catch (Exception failure) {
      Resolver.say("problem", pom, 0, Objects.toString(failure.getMessage(), failure.toString()));
    }
  }

  Map<String, Object> describe(File pom, Model model) throws Exception {
    Build build = model.getBuild();
    Map<String, Plugin> plugins = new LinkedHashMap<>(build.getPluginsAsMap());
    for (Plugin managed : build.getPluginManagement().getPlugins()) if (BOUND.contains(managed.getArtifactId())) plugins.putIfAbsent(managed.getKey(), managed);
    List<org.apache.maven.model.Dependency> declared = new ArrayList<>(model.getDependencies());
    for (Plugin plugin : plugins.values()) {
      if (!plugin.getArtifactId().equals("maven-surefire-plugin")) continue;
      for (org.apache.maven.model.Dependency one : plugin.getDependencies()) {
        if (!one.getArtifactId().endsWith("-engine") || declared.stream().anyMatch(other -> other.getManagementKey().equals(one.getManagementKey()))) continue;
        declared.add(one.clone());
        declared.get(declared.size() - 1).setScope("test");
      }
    }
    List<org.apache.maven.model.Dependency> managed = model.getDependencyManagement() == null ? List.of() : model.getDependencyManagement().getDependencies();
    CollectRequest request = new CollectRequest(converted(declared), converted(managed), Resolver.REPOSITORIES);
    request.setRootArtifact(new DefaultArtifact(model.getGroupId(), model.getArtifactId(), "pom", model.getVersion()));

    Map<Object, Object> properties = new TreeMap<>(model.getProperties());
    properties.putAll(begun.get(pom).getKey().getUserProperties());
    properties.putAll(map("project.groupId", model.getGroupId(), "project.artifactId", model.getArtifactId(), "project.version", model.getVersion(),
        "project.packaging", model.getPackaging(), "project.name", Objects.toString(model.getName(), model.getArtifactId()),
        "project.description", model.getDescription(), "project.url", model.getUrl(), "project.inceptionYear", model.getInceptionYear(),
        "project.organization.name", model.getOrganization() == null ? null : model.getOrganization().getName(),
        "project.basedir", pom.getParent(), "basedir", pom.getParent(), "project.build.finalName", build.getFinalName(),
        "project.build.directory", build.getDirectory(), "project.build.sourceDirectory", build.getSourceDirectory(),
        "project.build.testSourceDirectory", build.getTestSourceDirectory(), "project.build.outputDirectory", build.getOutputDirectory(),
        "project.build.testOutputDirectory", build.getTestOutputDirectory()));
    org.apache.maven.model.Parent parent = model.getParent();
    if (parent != null) properties.putAll(map("project.parent.groupId", parent.getGroupId(), "project.parent.artifactId", parent.getArtifactId(), "project.parent.version", parent.getVersion()));
    Map<Object, Object> versions = new TreeMap<>();
    String configured = json(each(plugins.values(), Project::plugin));
    for (org.apache.maven.model.Dependency one : managed) if (configured.contains(json(one.getArtifactId()))) versions.put(one.getGroupId() + ":" + one.getArtifactId(), one.getVersion());
    return map("pom", pom.getPath(), "properties", properties, "filters", build.getFilters(), "managed", versions,
        "resources", each(build.getResources(), Project::resource), "testResources", each(build.getTestResources(), Project::resource),
        "plugins", each(plugins.values(), Project::plugin),
        "repositories", each(model.getRepositories(), one -> map("id", one.getId(), "url", one.getUrl())),
        "dependencies", each(graph.system.collectDependencies(graph.session, request).getRoot().getChildren(), this::node));
  }

  List<Dependency> converted(List<org.apache.maven.model.Dependency> dependencies) {
    return each(dependencies, one -> org.apache.maven.RepositoryUtils.toDependency(one, graph.session.getArtifactTypeRegistry()));
  }

  Object node(DependencyNode node) {
    Artifact artifact = node.getArtifact();
    File module = fileOf(artifact);
    boolean hasLost = node.getData().get(ConflictResolver.NODE_DATA_WINNER) != null;
    String stated = DependencyManagerUtils.getPremanagedVersion(node);
    boolean isRange = node.getVersionConstraint() != null && node.getVersionConstraint().getRange() != null;
    return map("key", Resolver.Graph.keyOf(artifact), "version", artifact.getBaseVersion(), "scope", node.getDependency().getScope(),
        "stated", Objects.toString(node.getData().get(ConflictResolver.NODE_DATA_ORIGINAL_SCOPE), node.getDependency().getScope()),
        "module", module == null ? null : module.getPath(), "file", artifact.getProperty("localPath", null),
        "optional", node.getDependency().isOptional(), "lost", hasLost, "chosen", isRange || stated != null && !stated.equals(artifact.getVersion()),
        "managedExclusions", (node.getManagedBits() & DependencyNode.MANAGED_EXCLUSIONS) != 0,
        "exclusions", each(node.getDependency().getExclusions(), one -> one.getGroupId() + ":" + one.getArtifactId()),
        "children", hasLost ? List.of() : each(node.getChildren(), this::node));
  }

  static Object resource(Resource one) {
    return map("directory", one.getDirectory(), "target", one.getTargetPath(), "filtering", one.isFiltering(), "includes", one.getIncludes(), "excludes", one.getExcludes());
  }

  static Object plugin(Plugin plugin) {
    Xpp3Dom shared = (Xpp3Dom) plugin.getConfiguration();
    return map("name", plugin.getArtifactId(), "version", plugin.getVersion(), "configuration", element(shared),
        "executions", each(plugin.getExecutions(), one -> {
          Xpp3Dom own = one.getConfiguration() == null ? null : new Xpp3Dom((Xpp3Dom) one.getConfiguration());
          Xpp3Dom merged = Xpp3Dom.mergeXpp3Dom(own, shared == null ? null : new Xpp3Dom(shared));
          return map("id", one.getId(), "phase", one.getPhase(), "goals", one.getGoals(), "configuration", element(merged));
        }));
  }

  static Object element(Xpp3Dom dom) {
    if (dom == null) return element(new Xpp3Dom("configuration"));
    return map("name", dom.getName(), "text", Objects.toString(dom.getValue(), ""), "children", each(List.of(dom.getChildren()), Project::element));
  }

  File fileOf(Artifact artifact) { return files.get(artifact.getGroupId() + ":" + artifact.getArtifactId() + ":" + artifact.getBaseVersion()); }
  public WorkspaceRepository getRepository() { return repository; }
  public File findArtifact(Artifact artifact) { return fileOf(artifact); }
  public Model findModel(Artifact artifact) { return models.get(fileOf(artifact)); }

  public List<String> findVersions(Artifact artifact) {
    String prefix = artifact.getGroupId() + ":" + artifact.getArtifactId() + ":";
    return files.keySet().stream().filter(id -> id.startsWith(prefix)).map(id -> id.substring(prefix.length())).collect(Collectors.toList());
  }

  @SuppressWarnings("deprecation")
  class Parents implements ModelResolver {
    public ModelSource resolveModel(String group, String name, String version) throws UnresolvableModelException {
      try {
        Artifact pom = new DefaultArtifact(group, name, "pom", version);
        Object newest = graph.system.resolveVersionRange(graph.session, new VersionRangeRequest(pom, Resolver.REPOSITORIES, "")).getHighestVersion();
        pom = pom.setVersion(Objects.toString(newest, version));
        return new FileModelSource(graph.system.resolveArtifact(graph.session, new ArtifactRequest(pom, Resolver.REPOSITORIES, "")).getArtifact().getFile());
      } catch (RepositoryException problem) {
        throw new UnresolvableModelException("no repository has it", group, name, version, problem);
      }
    }

    public ModelSource resolveModel(org.apache.maven.model.Parent one) throws UnresolvableModelException { return resolveModel(one.getGroupId(), one.getArtifactId(), one.getVersion()); }
    public ModelSource resolveModel(org.apache.maven.model.Dependency one) throws UnresolvableModelException { return resolveModel(one.getGroupId(), one.getArtifactId(), one.getVersion()); }
    public void addRepository(org.apache.maven.model.Repository one) { addRepository(one, false); }
    public void addRepository(org.apache.maven.model.Repository one, boolean replace) { Resolver.say("offered", one.getId(), one.getUrl()); }
    public ModelResolver newCopy() { return this; }
  }

  static <From, To> List<To> each(Collection<From> items, java.util.function.Function<From, To> convert) {
    return items.stream().map(convert).collect(Collectors.toList());
  }

  static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int at = 0; at < pairs.length; at += 2) if (pairs[at + 1] != null) map.put((String) pairs[at], pairs[at + 1]);
    return map;
  }

  static String json(Object value) {
    if (value instanceof Boolean) return value.toString();
    if (value instanceof List) return "[" + String.join(",", each((List<?>) value, Project::json)) + "]";
    if (value instanceof Map) return "{" + String.join(",", each(((Map<?, ?>) value).entrySet(), one -> json(one.getKey()) + ":" + json(one.getValue()))) + "}";
    StringBuilder text = new StringBuilder("\"");
    for (char next : String.valueOf(value).toCharArray()) {
      if (next < ' ' || next == '"' || next == '\\') text.append("\\").append("u").append(Integer.toHexString(0x10000 | next).substring(1));
      else text.append(next);
    }
    return text.append('"').toString();
  }
}
`;

export const PROJECT_IMPORTS: string = `
import java.util.stream.Collectors;
import org.apache.maven.model.ActivationFile;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.model.building.*;
import org.apache.maven.model.io.*;
import org.apache.maven.model.resolution.*;
import org.apache.maven.repository.internal.MavenWorkspaceReader;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
`;
