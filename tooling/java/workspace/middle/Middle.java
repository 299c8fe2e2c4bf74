package middle;

import base.Numbers;
import java.util.List;

public class Middle extends Numbers implements Runnable {
  @lombok.Getter private final String stamp = Stamp.text;

  public static List<Square> squares() {
    return List.of(new Square(LIMIT));
  }

  public void run() {
    System.out.println("middle service");
  }
}
