package pacegate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The configured arguments as plain numbers, strings, lists and maps, before they take a parameter's type. */
final class Values {
  /** A generated record, whose values may also fill fields of other names. */
  static final class Row extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1;
  }

  static List<Object> read(String path) throws IOException {
    String text = new String(Files.readAllBytes(Paths.get(path)), StandardCharsets.UTF_8);
    return readList(Arrays.asList(text.split("\\s+")).iterator());
  }

  static List<Object> atSize(List<Object> configured, int n) {
    List<Object> values = new ArrayList<>();
    for (Object value : configured) {
      values.add(value instanceof Generator ? ((Generator) value).make(n, values.size()) : value);
    }
    return values;
  }

  private static List<Object> readList(Iterator<String> words) {
    List<Object> items = new ArrayList<>();
    for (int left = Integer.parseInt(words.next()); left > 0; left--) items.add(readValue(words));
    return items;
  }

  private static Object readValue(Iterator<String> words) {
    String kind = words.next();
    switch (kind) {
      case "generate":
        return new Generator(words.next(), words.next());
      case "integer":
        long whole = Long.parseLong(words.next());
        return whole == (int) whole ? (Object) (int) whole : (Object) whole;
      case "float":
        return Double.valueOf(words.next());
      case "string":
        String hex = words.next();
        byte[] bytes = new byte[hex.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
          bytes[i] = (byte) Integer.parseInt(hex.substring(2 * i + 1, 2 * i + 3), 16);
        }
        return new String(bytes, StandardCharsets.UTF_8);
      case "list":
        return readList(words);
      case "map":
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int left = Integer.parseInt(words.next()); left > 0; left--) map.put(readValue(words), readValue(words));
        return map;
      default:
        return kind.equals("null") ? null : Boolean.valueOf(kind);
    }
  }

  private static final class Generator {
    private final String type;
    private final String order;
    private int[] keys;
    private int keysSize = -1;

    Generator(String type, String order) {
      this.type = type;
      this.order = order;
    }

    Object make(int n, int position) {
      if (type.equals("n")) return n;
      int range = type.equals("text") ? 31 : (int) Math.min(100L * n, 1_000_000_000L);
      if (keysSize != n) keys = draw(type.equals("matrix") ? Math.multiplyExact(n, n) : n, range, position);
      keysSize = n;
      switch (type) {
        case "ints":
          return view(n, i -> keys[i]);
        case "floats":
          return view(n, i -> (double) keys[i] / range);
        case "strings":
          return view(n, i -> word(keys[i]));
        case "records":
          return view(n, i -> row(keys[i], range));
        case "matrix":
          return view(n, row -> view(n, column -> keys[row * n + column]));
        default:
          char[] text = new char[n];
          for (int i = 0; i < n; i++) text[i] = keys[i] < 5 ? ' ' : (char) ('a' + keys[i] - 5);
          return new String(text);
      }
    }

    private int[] draw(int count, int range, int position) {
      int[] drawn = new int[count];
      long state = 1000003L * (position + 1) + 12345;
      for (int i = 0; i < count; i++) {
        state = state * 48271 % 2147483647;
        drawn[i] = order.equals("equal") ? range / 2 : (int) (state % range);
      }
      if (order.equals("random") || order.equals("equal")) return drawn;
      Arrays.sort(drawn);
      if (order.equals("ascending")) return drawn;
      int[] ordered = new int[count];
      boolean descending = order.equals("descending");
      for (int i = 0; i < count; i++) {
        ordered[i] = drawn[descending ? count - 1 - i : i % 2 == 0 ? i / 2 : count - 1 - i / 2];
      }
      return ordered;
    }
  }

  private static String word(int key) {
    char[] letters = new char[7];
    for (int i = 6; i >= 0; i--, key /= 26) letters[i] = (char) ('a' + key % 26);
    return new String(letters);
  }

  private static Row row(int key, int range) {
    Row row = new Row();
    row.put("id", key);
    row.put("name", word(key));
    row.put("group", key % 10);
    row.put("value", (double) key / range);
    return row;
  }

  /** Items are made as they are read, so a large input is held only once, in its final type. */
  static List<Object> view(int size, IntFunction<Object> item) {
    return new AbstractList<Object>() {
      @Override
      public Object get(int index) {
        return item.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
