package pacegate;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;

/** Speaks docs/harness-protocol.md. Written for Java 8, so that it builds with any project's JDK. */
public final class Harness {
  private static final OutputStream REPLIES = new FileOutputStream(FileDescriptor.out);
  private static String token = "";
  private static Target target;
  private static Object[] shared;
  private static int sharedSize = -1;
  /** Results go here, so that no call can be optimised away. */
  public static Object sink;

  /** Takes the arguments file, the function as three words, and `inputs` likewise if there is one. */
  public static void main(String[] options) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(new FileInputStream(FileDescriptor.in)));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      try {
        reply("ok " + answer(line.split(" "), options));
      } catch (Refusal refusal) {
        reply(refusal.kind + " " + refusal.getMessage());
      } catch (Throwable thrown) {
        shared = null;
        sharedSize = -1;
        reply("error " + describe(thrown));
      }
    }
    // Threads that the measured code started must not keep the process alive.
    Runtime.getRuntime().halt(0);
  }

  private static String answer(String[] words, String[] options) throws Throwable {
    if (words[0].equals("hello")) {
      token = words[1];
      target = new Target(options);
      return "";
    }
    int n = Integer.parseInt(words[1]);
    switch (words[0]) {
      case "probe":
        return probe(n);
      case "time":
        return Long.toString(time(n, Integer.parseInt(words[2]), words[3].equals("1")));
      case "memory":
        return memory(n);
      case "count":
        return count(n);
      default:
        return profile(n, Double.parseDouble(words[2]), words[3].equals("1"));
    }
  }

  private static String probe(int n) throws Throwable {
    Object[] arguments = target.arguments(n);
    String before = Digest.of(arguments);
    long start = System.nanoTime();
    Object result = target.call(arguments);
    long elapsed = System.nanoTime() - start;
    String after = Digest.of(arguments);
    boolean mutates = before.equals(Digest.NONE) || !before.equals(after);
    return elapsed + (mutates ? " 1 " : " 0 ") + (target.returnsNothing() ? after : Digest.of(result));
  }

  private static Object[] sharedArguments(int n) throws Throwable {
    if (sharedSize != n) {
      shared = target.arguments(n);
      sharedSize = n;
    }
    return shared;
  }

  private static long time(int n, int calls, boolean fresh) throws Throwable {
    if (!fresh) return repeat(sharedArguments(n), calls);
    long total = 0;
    int groupSize = Math.max(1, 65536 / Math.max(n, 1));
    for (int left = calls; left > 0; left -= groupSize) {
      Object[][] group = new Object[Math.min(left, groupSize)][];
      for (int i = 0; i < group.length; i++) group[i] = target.arguments(n);
      long start = System.nanoTime();
      for (Object[] arguments : group) sink = target.call(arguments);
      total += System.nanoTime() - start;
    }
    return total;
  }

  private static long repeat(Object[] arguments, int calls) throws Throwable {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) sink = target.call(arguments);
    return System.nanoTime() - start;
  }

  @SuppressWarnings("deprecation")
  private static String memory(int n) throws Throwable {
    Object threads = ManagementFactory.getThreadMXBean();
    if (!(threads instanceof com.sun.management.ThreadMXBean)) return "-";
    com.sun.management.ThreadMXBean meter = (com.sun.management.ThreadMXBean) threads;
    long thread = Thread.currentThread().getId();
    // The first call also allocates to load classes.
    sink = target.call(target.arguments(n));
    Object[] arguments = target.arguments(n);
    long before = meter.getThreadAllocatedBytes(thread);
    sink = target.call(arguments);
    return before < 0 ? "-" : "allocated " + (meter.getThreadAllocatedBytes(thread) - before);
  }

  private static String count(int n) throws Throwable {
    Object[] arguments = target.arguments(n);
    Steps.reset();
    sink = target.call(arguments);
    for (int counter = 1; counter < Steps.HITS.length; counter++) {
      long steps = Steps.HITS[counter] + Steps.WORK[counter];
      if (steps > 0) reply("row " + Steps.HITS[counter] + " " + steps + " " + counter);
    }
    return "";
  }

  private static String profile(int n, double milliseconds, boolean fresh) throws Throwable {
    Sampler sampler = new Sampler();
    sampler.start();
    try {
      long end = System.nanoTime() + (long) (milliseconds * 1e6);
      do {
        sampler.measuring = false;
        Object[] arguments = fresh ? target.arguments(n) : sharedArguments(n);
        Steps.resume(0);
        sampler.measuring = true;
        sink = target.call(arguments);
      } while (System.nanoTime() < end);
    } finally {
      sampler.interrupt();
      sampler.join();
    }
    for (int counter = 1; counter < sampler.samples.length; counter++) {
      if (sampler.samples[counter] > 0) reply("row 0 " + sampler.samples[counter] * Sampler.PERIOD + " " + counter);
    }
    return "";
  }

  private static final class Sampler extends Thread {
    static final long PERIOD = 100_000;
    final long[] samples = new long[Steps.HITS.length];
    volatile boolean measuring;

    @Override
    public void run() {
      while (!isInterrupted()) {
        LockSupport.parkNanos(PERIOD);
        if (measuring) samples[Steps.current()]++;
      }
    }
  }

  private static String describe(Throwable thrown) {
    while (thrown.getCause() != null && thrown.getCause() != thrown && isWrapper(thrown)) thrown = thrown.getCause();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (!frame.getClassName().matches("(java|jdk|sun|pacegate)\\..*")) return thrown + " at " + frame;
    }
    return thrown.toString();
  }

  private static boolean isWrapper(Throwable thrown) {
    return thrown instanceof InvocationTargetException
        || thrown instanceof ExceptionInInitializerError
        || thrown instanceof ExecutionException;
  }

  private static void reply(String text) throws IOException {
    String line = text.substring(0, Math.min(text.length(), 1000)).replace('\n', ' ');
    REPLIES.write((token + " " + line + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
