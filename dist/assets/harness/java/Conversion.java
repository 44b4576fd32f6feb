package pacegate;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a plain value the type of a parameter. Whatever can be changed is made anew. */
final class Conversion {
  static Object to(Type type, Object value) throws ReflectiveOperationException {
    Class<?> raw = rawOf(type);
    if (value == null && !raw.isPrimitive()) return null;
    Object converted = null;
    if (value instanceof Number) converted = number(raw, (Number) value);
    else if (value instanceof String) converted = text(type, raw, (String) value);
    else if (value instanceof List) converted = list(type, raw, (List<?>) value);
    else if (value instanceof Map) converted = map(type, raw, (Map<?, ?>) value);
    else if (raw.isInstance(value) || raw == boolean.class && value instanceof Boolean) converted = value;
    else if (raw == char.class && value instanceof Character) converted = value;
    if (converted == null) throw Refusal.unfit(describe(value) + " does not fit " + type.getTypeName());
    return converted;
  }

  static Class<?> rawOf(Type type) {
    if (type instanceof Class) return (Class<?>) type;
    if (type instanceof ParameterizedType) return rawOf(((ParameterizedType) type).getRawType());
    if (type instanceof WildcardType) return rawOf(((WildcardType) type).getUpperBounds()[0]);
    if (type instanceof TypeVariable) return rawOf(((TypeVariable<?>) type).getBounds()[0]);
    return Array.newInstance(rawOf(((GenericArrayType) type).getGenericComponentType()), 0).getClass();
  }

  private static Type typeArgument(Type type, int index) {
    if (type instanceof WildcardType) return typeArgument(((WildcardType) type).getUpperBounds()[0], index);
    if (!(type instanceof ParameterizedType)) return Object.class;
    Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
    return index < arguments.length ? arguments[index] : Object.class;
  }

  private static Object number(Class<?> raw, Number value) {
    if (raw.isInstance(value)) return value;
    if (raw == double.class || raw == Double.class) return value.doubleValue();
    if (raw == float.class || raw == Float.class) return value.floatValue();
    if (raw == BigDecimal.class) return new BigDecimal(value.toString());
    if (value instanceof Double) return null;
    if (raw == long.class || raw == Long.class) return value.longValue();
    if (raw == BigInteger.class) return BigInteger.valueOf(value.longValue());
    if (value.longValue() != value.intValue()) return null;
    if (raw == int.class || raw == Integer.class) return value.intValue();
    if (raw == short.class || raw == Short.class) return value.shortValue();
    if (raw == byte.class || raw == Byte.class) return value.byteValue();
    return null;
  }

  private static Object text(Type type, Class<?> raw, String value) throws ReflectiveOperationException {
    if (raw.isInstance(value)) return value;
    if (raw == char[].class) return value.toCharArray();
    if (raw == byte[].class) return value.getBytes(StandardCharsets.UTF_8);
    if (raw == StringBuilder.class) return new StringBuilder(value);
    if ((raw == char.class || raw == Character.class) && value.length() == 1) return value.charAt(0);
    if (raw.isEnum()) {
      return Arrays.stream(raw.getEnumConstants())
          .filter(it -> ((Enum<?>) it).name().equals(value)).findAny().orElse(null);
    }
    if (typeArgument(type, 0) != Character.class) return null;
    return list(type, raw, Values.view(value.length(), value::charAt));
  }

  @SuppressWarnings("unchecked")
  private static Object list(Type type, Class<?> raw, List<?> items) throws ReflectiveOperationException {
    if (raw.isArray()) return array(type, raw, items);
    if (raw == IntStream.class) return IntStream.of((int[]) to(int[].class, items));
    if (Map.class.isAssignableFrom(raw)) {
      Map<Object, Object> map = (Map<Object, Object>) container(raw, new LinkedHashMap<>(), new TreeMap<>());
      if (map == null) return null;
      for (Object item : items) {
        map.put(Instances.part(typeArgument(type, 0), item, map.size()),
            Instances.part(typeArgument(type, 1), item, map.size()));
      }
      return map;
    }
    Object made = raw == Stream.class
        ? new ArrayList<>()
        : container(raw, new ArrayList<>(), new LinkedHashSet<>(), new TreeSet<>(), new ArrayDeque<>());
    if (!(made instanceof Collection)) return null;
    Collection<Object> collection = (Collection<Object>) made;
    Type itemType = typeArgument(type, 0);
    for (Object item : items) collection.add(to(itemType, item));
    return raw == Stream.class ? collection.stream() : collection;
  }

  private static Object array(Type type, Class<?> raw, List<?> items) throws ReflectiveOperationException {
    Type itemType =
        type instanceof GenericArrayType ? ((GenericArrayType) type).getGenericComponentType() : raw.getComponentType();
    Object array = Array.newInstance(raw.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Object item = to(itemType, items.get(i));
      // Array.set is slow enough to eat the budget of an in-place algorithm.
      if (array instanceof int[]) ((int[]) array)[i] = (Integer) item;
      else if (array instanceof long[]) ((long[]) array)[i] = (Long) item;
      else if (array instanceof double[]) ((double[]) array)[i] = (Double) item;
      else if (array instanceof Object[]) ((Object[]) array)[i] = item;
      else Array.set(array, i, item);
    }
    return array;
  }

  @SuppressWarnings("unchecked")
  private static Object map(Type type, Class<?> raw, Map<?, ?> entries) throws ReflectiveOperationException {
    if (raw != Object.class && !Map.class.isAssignableFrom(raw)) return Instances.filled(raw, entries);
    Map<Object, Object> map = (Map<Object, Object>) container(raw, new LinkedHashMap<>(), new TreeMap<>());
    if (map == null) return null;
    Type valueType = typeArgument(type, 1);
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      Object value = valueType == String.class ? String.valueOf(entry.getValue()) : to(valueType, entry.getValue());
      map.put(to(typeArgument(type, 0), entry.getKey()), value);
    }
    return map;
  }

  /** The class itself when it is a concrete collection, else the first of `usual` that it accepts. */
  private static Object container(Class<?> raw, Object... usual) throws ReflectiveOperationException {
    boolean collects = Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
    if (collects && !Modifier.isAbstract(raw.getModifiers())) return Instances.receiver(raw);
    for (Object candidate : usual) if (raw.isInstance(candidate)) return candidate;
    return null;
  }

  private static String describe(Object value) {
    if (value == null) return "null";
    if (value instanceof Double) return "a fraction";
    if (value instanceof Number) return "a whole number";
    if (value instanceof List) return "a list";
    return value instanceof Map ? "a record" : "a " + value.getClass().getSimpleName();
  }
}
