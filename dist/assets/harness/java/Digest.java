package pacegate;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A hash of a value that is the same in any process, whatever the order of its sets and maps. */
final class Digest {
  static final String NONE = "-";
  private static final int DEEPEST = 2000;
  private final Map<Object, Long> seen = new IdentityHashMap<>();
  private boolean opaque;

  static String of(Object value) throws ReflectiveOperationException {
    Digest digest = new Digest();
    long hash = digest.hash(value, 0);
    return digest.opaque ? NONE : Long.toHexString(hash);
  }

  private static long mix(long hash, long next) {
    long mixed = (hash * 31 + next + 1) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 29;
  }

  /** Keeps 30 bits of the fraction, about nine digits. */
  private static long rounded(double value) {
    return (Double.doubleToLongBits(value + 0.0) + (1L << 21)) >> 22;
  }

  private long hash(Object value, int depth) throws ReflectiveOperationException {
    if (value == null) return 0;
    if (value instanceof Integer || value instanceof Long) return ((Number) value).longValue();
    if (value instanceof Double || value instanceof Float) return rounded(((Number) value).doubleValue());
    if (value instanceof CharSequence || value instanceof Enum) return value.toString().hashCode();
    if (depth > DEEPEST) opaque = true;
    if (opaque) return 0;
    Long known = seen.putIfAbsent(value, 1L);
    if (known != null) return known;
    long hash = contents(value, depth + 1);
    seen.put(value, hash);
    return hash;
  }

  private long contents(Object value, int depth) throws ReflectiveOperationException {
    long hash = 7;
    if (value instanceof int[]) {
      for (int item : (int[]) value) hash = mix(hash, item);
    } else if (value instanceof double[]) {
      for (double item : (double[]) value) hash = mix(hash, rounded(item));
    } else if (value instanceof Object[]) {
      return contents(Arrays.asList((Object[]) value), depth);
    } else if (value.getClass().isArray()) {
      for (int i = 0, length = Array.getLength(value); i < length; i++) {
        hash = mix(hash, hash(Array.get(value, i), depth));
      }
    } else if (value instanceof Set) {
      for (Object item : (Set<?>) value) hash += mix(3, hash(item, depth));
    } else if (value instanceof Collection) {
      for (Object item : (Collection<?>) value) hash = mix(hash, hash(item, depth));
    } else if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) hash += contents(entry, depth);
    } else if (value instanceof Map.Entry) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
      return mix(mix(5, hash(entry.getKey(), depth)), hash(entry.getValue(), depth));
    } else if (value instanceof Optional) {
      return hash(((Optional<?>) value).orElse(null), depth);
    } else if (!Instances.isPlatform(value.getClass())) {
      for (Field field : Instances.fieldsOf(value.getClass())) hash = mix(hash, hash(field.get(value), depth));
    } else {
      // The JDK's fields are closed. Its value classes print their state; the others print an address.
      String text = value.toString();
      opaque |= text.contains("@" + Integer.toHexString(System.identityHashCode(value)));
      return text.hashCode();
    }
    return hash;
  }
}
