package tests;

import static org.junit.Assert.assertEquals;

import base.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Ignore;
import org.junit.Test;

public class FourTest {
  @Test
  public void keeps() {
    assertEquals(System.getenv("BREAK") == null ? 3 : 4, Numbers.clamp(3));
  }

  @Test
  public void readsData() throws Exception {
    assertEquals("a note\n", Files.readString(Path.of("middle/note.txt")));
  }

  @Ignore("not yet")
  @Test
  public void waits() {}
}
