package pacegate;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Vector;
import java.util.concurrent.CopyOnWriteArrayList;

/** The steps of a call into the JDK, from the classes and sizes it meets at run time. */
public enum Cost {
  // Given one value: the receiver or an argument.
  /** Only counts that the place was reached. */
  NOTHING(false),
  /** Visits every item. */
  WHOLE(false),
  /** The value is the number of items. */
  AMOUNT(false),
  HALVING(false),
  SORT(false),
  /** A sort by the caller's comparator, whose order is not known here. */
  SORT_BY(false),
  /** Adds, finds or takes one item: free unless the receiver is a tree, a heap or copied on write. */
  ONE(false),
  /** Changes the front, which shifts an array. */
  FRONT(false),
  /** Builds a tree from the value. */
  TREE(false),

  // Given the receiver and the first argument.
  SEARCH(true),
  REMOVE(true),
  INSERT(true),
  GET(true),
  ADD_ALL(true),
  /** Looks up each item of the argument in the receiver. */
  CONTAINS_ALL(true),
  /** Looks up each item of the receiver in the argument. */
  FILTER(true);

  final boolean needsReceiver;

  Cost(boolean needsReceiver) {
    this.needsReceiver = needsReceiver;
  }

  long of(Object receiver, Object value) {
    switch (this) {
      case NOTHING:
        return 0;
      case WHOLE:
        return size(value);
      case AMOUNT:
        return value instanceof Integer ? Math.max(0, (Integer) value) : 0;
      case HALVING:
        return log(size(value));
      case SORT:
        return size(value) * (isOneRun(value) ? 1 : log(size(value)));
      case SORT_BY:
      case TREE:
        return size(value) * log(size(value));
      case ONE:
        return one(value);
      case FRONT:
        return isArray(value) ? size(value) : one(value);
      case SEARCH:
        return search(receiver, value);
      case REMOVE:
        if (receiver instanceof List && value instanceof Integer) return INSERT.of(receiver, value) + 1;
        return isArray(receiver) ? size(receiver) : search(receiver, value);
      case INSERT:
        boolean shifts = isArray(receiver) && value instanceof Integer;
        return shifts ? Math.max(0, size(receiver) - (Integer) value) : GET.of(receiver, value);
      case GET:
        if (!(receiver instanceof LinkedList)) return receiver instanceof List ? 0 : one(receiver);
        return Math.max(0, Math.min((Integer) value, size(receiver) - (Integer) value));
      case ADD_ALL:
        return size(value) * (1 + (receiver instanceof List ? 0 : one(receiver)));
      case CONTAINS_ALL:
        return size(value) * lookUp(receiver);
      default:
        // A set that is larger than the argument walks the argument instead.
        return receiver instanceof Set && size(receiver) > size(value) ? size(value) : size(receiver) * lookUp(value);
    }
  }

  /** Zero for the project's own classes, whose steps are counted where they run. */
  private static long size(Object value) {
    if (value == null) return 0;
    if (value.getClass().isArray()) return Array.getLength(value);
    if (!Instances.isPlatform(value.getClass())) return 0;
    if (value instanceof Collection) return ((Collection<?>) value).size();
    if (value instanceof Map) return ((Map<?, ?>) value).size();
    return value instanceof CharSequence ? ((CharSequence) value).length() : 0;
  }

  private static long log(long size) {
    return 64 - Long.numberOfLeadingZeros(size);
  }

  private static boolean isArray(Object value) {
    return value instanceof ArrayList || value instanceof Vector
        || value instanceof StringBuilder || value instanceof StringBuffer;
  }

  private static long one(Object receiver) {
    if (receiver instanceof CopyOnWriteArrayList) return size(receiver);
    boolean ordered =
        receiver instanceof SortedMap || receiver instanceof SortedSet || receiver instanceof PriorityQueue;
    return ordered ? log(size(receiver)) : 0;
  }

  private static long lookUp(Object receiver) {
    return 1 + (receiver instanceof Set || receiver instanceof Map ? one(receiver) : size(receiver));
  }

  private static long search(Object receiver, Object wanted) {
    if (size(receiver) == 0) return 0;
    if (receiver instanceof Set || receiver instanceof Map) return one(receiver);
    int found = -1;
    if (receiver instanceof List) found = ((List<?>) receiver).indexOf(wanted);
    else if (receiver instanceof String && wanted instanceof Integer) {
      found = ((String) receiver).indexOf((Integer) wanted);
    }
    else if (receiver instanceof String) found = ((String) receiver).indexOf(wanted.toString());
    return found < 0 ? size(receiver) : found + 1;
  }

  /** The JDK's sorts take one pass over items that already rise or fall. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  private static boolean isOneRun(Object items) {
    if (!(items instanceof List) && !items.getClass().isArray()) return false;
    Iterable<?> all =
        items instanceof List ? (List<?>) items : Values.view((int) size(items), i -> Array.get(items, i));
    Comparator natural = Comparator.naturalOrder();
    Object previous = null;
    int direction = 0;
    for (Object item : all) {
      int step = previous == null ? 0 : Integer.signum(natural.compare(item, previous));
      if (step * direction < 0) return false;
      if (step != 0) direction = step;
      previous = item;
    }
    return true;
  }
}
