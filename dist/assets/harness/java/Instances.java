package pacegate;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes objects of the project's own classes. */
final class Instances {
  private static final Map<Class<?>, List<Field>> FIELDS = new HashMap<>();
  private static final Map<Class<?>, Constructor<?>> SHORTEST = new HashMap<>();

  static boolean isPlatform(Class<?> type) {
    return type.getClassLoader() != Instances.class.getClassLoader();
  }

  /** The instance fields that the project declares for a class and its ancestors. */
  static List<Field> fieldsOf(Class<?> owner) {
    return FIELDS.computeIfAbsent(owner, first -> {
      List<Field> fields = new ArrayList<>();
      for (Class<?> type = first; type != null && !isPlatform(type); type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) continue;
          field.setAccessible(true);
          fields.add(field);
        }
      }
      return fields;
    });
  }

  /** Uses the shortest constructor, with null or zero for what it asks: a pure method needs no collaborators. */
  static Object receiver(Class<?> type) throws ReflectiveOperationException {
    if (type.isEnum() && type.getEnumConstants().length > 0) return type.getEnumConstants()[0];
    if (Modifier.isAbstract(type.getModifiers())) {
      throw Refusal.unfit(type.getName() + " is abstract. Return the receiver from `inputs`, before the arguments.");
    }
    Constructor<?> constructor = shortestConstructor(type);
    return constructor.newInstance(Arrays.stream(constructor.getParameterTypes()).map(Instances::zero).toArray());
  }

  /** Null when the class cannot hold the entries. */
  static Object filled(Class<?> type, Map<?, ?> entries) throws ReflectiveOperationException {
    if (isPlatform(type) || type.isEnum() || Modifier.isAbstract(type.getModifiers())) return null;
    List<Field> fields = fieldsOf(type);
    Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) values[i] = valueFor(fields.get(i), entries);

    if (type.getSuperclass().getName().equals("java.lang.Record")) {
      Constructor<?> canonical = type.getDeclaredConstructor(fields.stream().map(Field::getType).toArray(Class[]::new));
      for (int i = 0; i < values.length; i++) if (values[i] == null) values[i] = zero(fields.get(i).getType());
      canonical.setAccessible(true);
      return canonical.newInstance(values);
    }
    Object instance = shortestConstructor(type).getParameterCount() == 0 ? receiver(type) : allocate(type);
    for (int i = 0; i < values.length; i++) if (values[i] != null) fields.get(i).set(instance, values[i]);
    return instance;
  }

  /** The key or the value of a map's entry for one generated item. */
  static Object part(Type type, Object item, int index) throws ReflectiveOperationException {
    Object byType = item instanceof Values.Row ? byType(Conversion.rawOf(type), (Values.Row) item) : null;
    if (byType != null) return byType;
    if (type == String.class) return String.valueOf(item);
    boolean numeric = Number.class.isAssignableFrom(Conversion.rawOf(type));
    return Conversion.to(type, numeric && item instanceof String ? index : item);
  }

  private static Object valueFor(Field field, Map<?, ?> entries) throws ReflectiveOperationException {
    Object value = entries.get(field.getName());
    if (!(entries instanceof Values.Row)) return value == null ? null : Conversion.to(field.getGenericType(), value);
    if (value != null && field.getType() == String.class) return value.toString();
    try {
      if (value != null) return Conversion.to(field.getGenericType(), value);
    } catch (Refusal otherType) {
      // The field only shares its name with the record's.
    }
    return byType(field.getType(), (Values.Row) entries);
  }

  private static Object byType(Class<?> type, Values.Row row) throws ReflectiveOperationException {
    int id = (Integer) row.get("id");
    if (type == String.class) return row.get("name");
    if (type == boolean.class || type == Boolean.class) return id % 2 == 0;
    if (type.isEnum()) return type.getEnumConstants()[id % type.getEnumConstants().length];
    if (type == double.class || type == Double.class) return row.get("value");
    boolean numeric = type.isPrimitive() ? type != char.class : type.getSuperclass() == Number.class;
    return numeric && !type.getName().contains("Atomic") ? Conversion.to(type, id) : null;
  }

  private static Constructor<?> shortestConstructor(Class<?> owner) {
    return SHORTEST.computeIfAbsent(owner, type -> {
      Constructor<?> shortest =
          Arrays.stream(isPlatform(type) ? type.getConstructors() : type.getDeclaredConstructors())
          .min(Comparator.comparingInt((Constructor<?> it) -> it.getParameterCount()).thenComparing(Object::toString))
          .orElseThrow(() -> Refusal.unfit(type.getName() + " has no constructor"));
      if (!isPlatform(type)) shortest.setAccessible(true);
      return shortest;
    });
  }

  private static Object zero(Class<?> type) {
    return Array.get(Array.newInstance(type, 1), 0);
  }

  /** Skips the constructor, whose parameters cannot be matched to fields, as deserialisers do. */
  private static Object allocate(Class<?> type) throws ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return unsafe.getMethod("allocateInstance", Class.class).invoke(instance.get(null), type);
  }
}
