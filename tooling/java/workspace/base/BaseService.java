package base;

public class BaseService implements Runnable {
  public void run() {
    System.out.println("base service");
  }
}
