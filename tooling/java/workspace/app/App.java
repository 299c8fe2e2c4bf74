package app;

import java.util.List;
import java.util.ServiceLoader;
import middle.Middle;

public class App {
  public static void main(String[] arguments) {
    var square = Middle.squares().get(0);
    Middle.squares().forEach(other -> other.side());
    System.out.println(Middle.json(List.of(square.side(), Middle.clamp(3))) + " " + new Middle().getStamp() + " " + Generated.word);
    ServiceLoader.load(Runnable.class).forEach(Runnable::run);
    System.out.println(System.getProperty("greeting") + " " + List.of(arguments));
  }
}
