package pacegate;

import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;

/** The counters that an instrumented build calls. Counter 0 takes what must not be counted. */
public final class Steps {
  static final long[] HITS = new long[Integer.getInteger("pacegate.counters", 1)];
  static final long[] WORK = new long[HITS.length];
  /** Atomic, so that the JIT keeps every store for the sampler to see. */
  private static final AtomicInteger CURRENT = new AtomicInteger();
  private static boolean paused;

  /** Receivers wait here while the argument of their call is evaluated. A ring survives exceptions. */
  private static final Object[] HELD = new Object[256];
  private static int held;

  static void reset() {
    Arrays.fill(HITS, 0);
    Arrays.fill(WORK, 0);
    paused = false;
  }

  public static void hit(int counter) {
    if (paused) return;
    HITS[counter]++;
    CURRENT.lazySet(counter);
  }

  public static int current() {
    return CURRENT.get();
  }

  public static void resume(int counter) {
    CURRENT.lazySet(counter);
  }

  public static <T> T hold(T receiver) {
    HELD[held++ & 255] = receiver;
    return receiver;
  }

  /** Charges a library call by its receiver or one of its arguments, and hands that value on. */
  public static <T> T charge(int counter, Cost cost, T value) {
    Object receiver = cost.needsReceiver ? HELD[--held & 255] : null;
    if (paused) return value;
    // Working out a cost may repeat a search, which is none of the project's steps or time.
    paused = true;
    CURRENT.lazySet(0);
    try {
      WORK[counter] += cost.of(receiver, value);
    } catch (RuntimeException forTheRealCallToThrow) {
      WORK[counter]++;
    } finally {
      paused = false;
    }
    hit(counter);
    return value;
  }

  // One overload a primitive, so that the call around it resolves as it did.
  public static int charge(int counter, Cost cost, int value) {
    return charge(counter, cost, (Integer) value);
  }

  public static long charge(int counter, Cost cost, long value) {
    return charge(counter, cost, (Long) value);
  }

  public static double charge(int counter, Cost cost, double value) {
    return charge(counter, cost, (Double) value);
  }

  public static float charge(int counter, Cost cost, float value) {
    return charge(counter, cost, (Float) value);
  }

  public static char charge(int counter, Cost cost, char value) {
    return charge(counter, cost, (Character) value);
  }

  public static short charge(int counter, Cost cost, short value) {
    return charge(counter, cost, (Short) value);
  }

  public static byte charge(int counter, Cost cost, byte value) {
    return charge(counter, cost, (Byte) value);
  }

  public static boolean charge(int counter, Cost cost, boolean value) {
    return charge(counter, cost, (Boolean) value);
  }

  /** Stands in for the collection in `collection::contains`. */
  public static final class Searcher {
    private final int counter;
    private final Collection<?> collection;

    Searcher(int counter, Collection<?> collection) {
      this.counter = counter;
      this.collection = collection;
    }

    public boolean contains(Object wanted) {
      return hold(collection).contains(charge(counter, Cost.SEARCH, wanted));
    }
  }

  public static Searcher searcher(int counter, Collection<?> collection) {
    return new Searcher(counter, collection);
  }

  public static <T> T searcher(int counter, T other) {
    return other;
  }

  /** Follows `text += more`, which copies the whole string. */
  public static void appended(int counter, Object value) {
    if (value instanceof String && !paused) WORK[counter] += ((String) value).length();
  }

  public static void appended(int counter, double number) {}

  public static void appended(int counter, boolean flag) {}
}
