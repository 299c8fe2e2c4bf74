package base;

import com.google.gson.Gson;
import java.util.List;

public class Numbers {
  public static final int LIMIT = 10;

  public sealed interface Shape permits Square {}

  public record Square(int side) implements Shape {}

  public static int clamp(int number) {
    if (number > LIMIT) return LIMIT;
    return number;
  }

  public static String json(List<Integer> numbers) {
    return new Gson().toJson(numbers);
  }
}
