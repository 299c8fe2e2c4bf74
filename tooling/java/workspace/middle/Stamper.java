package middle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

@SupportedAnnotationTypes("*")
@SupportedOptions("stamp")
@SupportedSourceVersion(SourceVersion.RELEASE_17)
public class Stamper extends AbstractProcessor {
  private boolean isDone;

  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (isDone) return false;
    isDone = true;
    System.out.println("stamping");
    try (Writer source = processingEnv.getFiler().createSourceFile("middle.Stamp").openWriter()) {
      source.write("package middle; class Stamp { static String text = \"" + processingEnv.getOptions().get("stamp") + "\"; }");
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return false;
  }
}
