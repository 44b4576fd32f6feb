package pacegate;

/** A fault of the configuration, as opposed to something that the measured code threw. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  final String kind;

  private Refusal(String kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  static Refusal missing(String message) {
    return new Refusal("missing", message);
  }

  static Refusal unfit(String message) {
    return new Refusal("unfit", message);
  }
}
