package rbs;

/** Something that the user can mend, which is shown with no stack trace. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  Mistake(String message) {
    super(message);
  }
}
