package tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import base.Numbers;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiveTest {
  @Test
  void keeps() {
    assertEquals(System.getenv("BREAK") == null ? 3 : 4, Numbers.clamp(3), "<odd> & \"odder\" \0");
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 12})
  void clamps(int number) {
    assertEquals(10, Numbers.clamp(number));
  }

  @Nested
  class Later {
    @Disabled("not yet")
    @Test
    void waits() {}
  }
}
