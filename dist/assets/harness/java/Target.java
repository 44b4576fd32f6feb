package pacegate;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;

/** The measured method and its arguments. The receiver of an instance method is the first argument. */
final class Target {
  private final List<Object> configured;
  private final Class<?> owner;
  private final Method method;
  private final Method inputs;
  private final MethodHandle handle;
  private final boolean deferred;

  Target(String[] options) throws Exception {
    configured = Values.read(options[0]);
    owner = Methods.load(options[1]);
    inputs = options.length > 4 ? findInputs(options[4], options[5], options[6]) : null;
    method = choose(Methods.named(owner, options[2], options[3]));
    method.setAccessible(true);
    MethodHandle direct = MethodHandles.lookup().unreflect(method).asFixedArity();
    handle = direct
        .asSpreader(Object[].class, direct.type().parameterCount())
        .asType(MethodType.methodType(Object.class, Object[].class));
    Class<?> returned = method.getReturnType();
    deferred = Future.class.isAssignableFrom(returned)
        || CompletionStage.class.isAssignableFrom(returned)
        || BaseStream.class.isAssignableFrom(returned);
  }

  boolean returnsNothing() {
    return method.getReturnType() == void.class;
  }

  Object call(Object[] arguments) throws Throwable {
    Object result = (Object) handle.invokeExact(arguments);
    return deferred ? force(result) : result;
  }

  Object[] arguments(int n) throws Exception {
    return argumentsFor(method, n);
  }

  private static Object force(Object result) throws Exception {
    if (result instanceof Future) return ((Future<?>) result).get();
    if (result instanceof CompletionStage) return ((CompletionStage<?>) result).toCompletableFuture().get();
    List<Object> items = new ArrayList<>();
    if (result != null) ((BaseStream<?, ?>) result).iterator().forEachRemaining(items::add);
    return items;
  }

  private static Method findInputs(String className, String name, String overload) {
    for (Method candidate : Methods.named(Methods.load(className), name, overload)) {
      if (candidate.getParameterCount() != 1) continue;
      candidate.setAccessible(true);
      return candidate;
    }
    throw Refusal.unfit("the `inputs` method " + name + " must take the size as its only parameter.");
  }

  private Method choose(List<Method> overloads) throws Exception {
    if (overloads.size() == 1) return overloads.get(0);
    List<Method> fitting = new ArrayList<>();
    for (Method overload : overloads) {
      try {
        argumentsFor(overload, 2);
        fitting.add(overload);
      } catch (Refusal unfit) {
        // Another overload may take them.
      }
    }
    if (fitting.size() == 1) return fitting.get(0);
    throw Refusal.unfit((fitting.isEmpty() ? "no overload fits" : "several overloads fit")
        + " the arguments. Name one after `#`: " + Methods.list(fitting.isEmpty() ? overloads : fitting));
  }

  private Object[] argumentsFor(Method callee, int n) throws Exception {
    Type[] types = callee.getGenericParameterTypes();
    List<Object> values = inputs == null ? Values.atSize(configured, n) : supplied(callee, n);
    List<Object> arguments = new ArrayList<>();
    if (!Modifier.isStatic(callee.getModifiers())) {
      boolean given = inputs != null && values.size() == types.length + 1;
      arguments.add(given ? values.remove(0) : Instances.receiver(owner));
    }
    if (values.size() != types.length) {
      throw Refusal.unfit(Methods.signature(callee) + " takes " + types.length + " argument(s), but `"
          + (inputs == null ? "args" : "inputs") + "` gives " + values.size() + ".");
    }
    for (int i = 0; i < types.length; i++) {
      Object value = values.get(i);
      try {
        boolean ready = inputs != null && callee.getParameterTypes()[i].isInstance(value);
        arguments.add(ready ? value : Conversion.to(types[i], value));
      } catch (Refusal unfit) {
        throw Refusal.unfit("argument " + (i + 1) + " of " + Methods.signature(callee) + ": " + unfit.getMessage()
            + ". Choose another generator in `args`, or make the arguments with `inputs`.");
      }
    }
    return arguments.toArray();
  }

  /** `inputs` returns the arguments in an array or a list; a single argument may also come bare. */
  private List<Object> supplied(Method callee, int n) throws Exception {
    Object receiver = Modifier.isStatic(inputs.getModifiers()) ? null : Instances.receiver(inputs.getDeclaringClass());
    Object made = inputs.invoke(receiver, Conversion.to(inputs.getParameterTypes()[0], n));
    List<Object> values = new ArrayList<>();
    if (made instanceof Object[]) values.addAll(Arrays.asList((Object[]) made));
    else if (made instanceof List) values.addAll((List<?>) made);
    else values.add(made);

    Class<?> only = callee.getParameterCount() == 1 ? callee.getParameterTypes()[0] : null;
    boolean typedList = inputs.getGenericReturnType().getTypeName().matches("(?!.*(Object|\\?)).*[<\\[].*");
    boolean wrapped = values.size() == 1 && only != null && only.isInstance(values.get(0));
    boolean bare = only != null && only.isInstance(made) && typedList
        && (!wrapped || inputs.getGenericReturnType().equals(callee.getGenericParameterTypes()[0]));
    return bare ? new ArrayList<>(Arrays.asList(new Object[] {made})) : values;
  }
}
