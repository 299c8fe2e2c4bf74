package rbs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Finds where a target's sources name a class of a dependency that it does not declare. Generated sources are exempt. */
final class StrictDeps extends TreePathScanner<Void, Void> implements TaskListener {
  private final Trees trees;
  private final Compilation compilation;
  private final List<String> own;
  private final Set<String> written = new HashSet<>();
  private final Set<String> importsChecked = new HashSet<>();
  /** Top-level classes that are being compiled, or have been judged. */
  private final Set<String> settled = new HashSet<>();
  private final Set<String> missing = new HashSet<>();

  StrictDeps(JavacTask task, Compilation compilation, List<JavaFileObject> sources, List<String> own) {
    this.trees = Trees.instance(task);
    this.compilation = compilation;
    this.own = own;
    for (JavaFileObject source : sources) written.add(source.getName());
  }

  boolean isSatisfied() {
    return missing.isEmpty();
  }

  @Override
  public void started(TaskEvent event) {}

  @Override
  public void finished(TaskEvent event) {
    CompilationUnitTree unit = event.getCompilationUnit();
    if (event.getKind() == TaskEvent.Kind.ENTER && unit != null) {
      for (Tree type : unit.getTypeDecls()) {
        if (type instanceof ClassTree) {
          String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
          settled.add(prefix + ((ClassTree) type).getSimpleName());
        }
      }
    }
    if (event.getKind() != TaskEvent.Kind.ANALYZE || !written.contains(unit.getSourceFile().getName())) return;
    if (importsChecked.add(unit.getSourceFile().getName())) {
      for (ImportTree imported : unit.getImports()) scan(new TreePath(new TreePath(unit), imported), null);
    }
    TreePath path = event.getTypeElement() == null ? null : trees.getPath(event.getTypeElement());
    if (path != null) scan(path, null);
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void nothing) {
    check();
    return null;
  }

  @Override
  public Void visitMemberSelect(MemberSelectTree tree, Void nothing) {
    check();
    return super.visitMemberSelect(tree, nothing);
  }

  private void check() {
    TreePath path = getCurrentPath();
    Element element = trees.getElement(path);
    // A nested class is reached through its outer one, which is judged where it is named, or else by inheritance.
    if (!(element instanceof TypeElement && element.getEnclosingElement() instanceof PackageElement)) return;
    String name = ((TypeElement) element).getQualifiedName().toString();
    CompilationUnitTree unit = path.getCompilationUnit();
    long end = trees.getSourcePositions().getEndPosition(unit, path.getLeaf());
    // The compiler writes out the types of `var` and of a lambda's parameters, but gives them no place.
    if (end == Diagnostic.NOPOS || !settled.add(name)) return;
    if (own.stream().anyMatch(folder -> new File(folder, name.replace('.', '/') + ".class").exists())) return;
    String label = compilation.classPath.missingForClass(name);
    if (label == null || !missing.add(label)) return;
    String place = unit.getSourceFile().getName() + ":" + unit.getLineMap().getLineNumber(end - 1);
    compilation.log.println(place + ": error: " + compilation.classPath.complaint(name, label));
  }
}
