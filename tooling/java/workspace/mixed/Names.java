package mixed;

public class Names {
  public static String shout(Greeter greeter) {
    return greeter.getName().toUpperCase();
  }
}
