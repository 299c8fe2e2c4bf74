package rbs;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;

/** The program behind every Java and Kotlin action. It runs one file of arguments, or serves as a persistent worker. */
public final class Builder {
  public static void main(String[] arguments) throws IOException {
    if (!arguments[0].equals("--persistent_worker")) {
      System.exit(run(Files.readAllLines(Paths.get(arguments[0].substring(1))), System.err));
    }
    // A jar at one path has other contents from request to request.
    new URL("jar:file:/none.jar!/").openConnection().setDefaultUseCaches(false);
    PrintStream answers = System.out;
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      PrintStream log = new PrintStream(output, true, "UTF-8");
      // Annotation processors print too.
      System.setOut(log);
      System.setErr(log);
      int status = run(Json.strings(line, "arguments"), log);
      answers.print("{\"exitCode\":" + status + ",\"output\":" + Json.quote(output.toString("UTF-8")) + "}\n");
      answers.flush();
    }
    System.exit(0);
  }

  private static int run(List<String> words, PrintStream log) {
    try {
      Options options = new Options(words);
      if (options.has("merge")) DeployJar.write(options);
      else if (options.has("unpack")) Folders.unpack(options);
      else if (options.has("fill")) Folders.fill(options);
      else if (!Compilation.run(options, log)) return 1;
      return 0;
    } catch (Mistake mistake) {
      log.println("error: " + mistake.getMessage());
    } catch (Exception problem) {
      problem.printStackTrace(log);
    }
    return 1;
  }
}
