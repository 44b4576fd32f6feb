package pacegate;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Finds methods by the names that the configuration uses. */
final class Methods {
  static Class<?> load(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException absent) {
      throw Refusal.missing("there is no class " + name + ". Check the name after `#`.");
    }
  }

  /** `overload` is `*`, or parameter types in brackets. Inherited methods count when the class has none. */
  static List<Method> named(Class<?> owner, String name, String overload) {
    List<Method> all = new ArrayList<>();
    for (Class<?> type = owner; type != null && all.isEmpty(); type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name) && !method.isSynthetic()) all.add(method);
      }
    }
    if (all.isEmpty()) {
      throw Refusal.missing(owner.getName() + " has no method " + name + ". Check the name after `#`.");
    }
    if (overload.equals("*")) return all;
    for (Method method : all) {
      String declared = Arrays.stream(method.getGenericParameterTypes())
          .map(type -> type.getTypeName())
          .collect(Collectors.joining(",", "(", ")"));
      String wanted = erase(overload);
      if (wanted.equals(erase(declared)) || wanted.equals(parameters(method))) return Arrays.asList(method);
    }
    throw Refusal.missing("there is no overload " + name + overload + ". There are: " + list(all));
  }

  static String signature(Method method) {
    return method.getDeclaringClass().getSimpleName() + "." + method.getName() + parameters(method);
  }

  static String list(List<Method> methods) {
    return methods.stream().map(Methods::signature).sorted().collect(Collectors.joining(", "));
  }

  private static String parameters(Method method) {
    return Arrays.stream(method.getParameterTypes()).map(Class::getSimpleName)
        .collect(Collectors.joining(",", "(", ")"));
  }

  private static String erase(String types) {
    String erased = types.replace("...", "[]").replaceAll("\\s", "").replaceAll("\\w+[.$]", "");
    for (String last = ""; !erased.equals(last); erased = erased.replaceAll("<[^<>]*>", "")) last = erased;
    return erased;
  }
}
