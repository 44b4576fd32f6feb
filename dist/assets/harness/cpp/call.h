// Binds arguments to the measured function. The driver supplies a `Target` with its `signature` and a way to
// `call` it by name, so that default arguments apply.
#pragma once

#include "core.h"
#include "digest.h"
#include "fill.h"
#include "steps.h"

namespace pacegate {

struct NoReceiver {};

template <class Owner, class... Parameters>
struct Signature {
  using Receiver = Owner;
  static constexpr std::size_t arity = sizeof...(Parameters);
  template <std::size_t index>
  using Parameter = std::tuple_element_t<index, std::tuple<Parameters...>>;
};

template <class... Parameters, class Result>
Signature<NoReceiver, Parameters...> signature_of(Result (*)(Parameters...));
template <class... Parameters, class Result, class Owner>
Signature<Owner, Parameters...> signature_of(Result (Owner::*)(Parameters...));
template <class... Parameters, class Result, class Owner>
Signature<Owner, Parameters...> signature_of(Result (Owner::*)(Parameters...) const);

template <class... Parameters>
struct Overload {
  template <class Result>
  static Signature<NoReceiver, Parameters...> of(Result (*)(Parameters...));
  template <class Result, class Owner>
  static Signature<Owner, Parameters...> of(Result (Owner::*)(Parameters...));
  template <class Result, class Owner>
  static Signature<Owner, Parameters...> of(Result (Owner::*)(Parameters...) const);
};

// Passes a variable as a caller would, so a parameter taken by value costs its copy.
template <class Parameter, class Held>
decltype(auto) pass(Held& held) {
  if constexpr (std::is_pointer_v<Parameter> && is_contiguous<Held> && !std::is_convertible_v<Held*, Parameter>)
    return held.data();
  else if constexpr (std::is_pointer_v<Parameter> && !std::is_pointer_v<Held>) return &held;
  else if constexpr (std::is_rvalue_reference_v<Parameter> || !std::is_convertible_v<Held&, Parameter>)
    return std::move(held);
  else return (held);
}

// `Held` is a tuple of the receiver and the arguments.
template <class Target, class Held>
struct Bound final : Call {
  Filler filler;
  Held held;

  template <class... Given>
  explicit Bound(Given&&... given) : held(std::forward<Given>(given)...) {}

  template <std::size_t... index>
  decltype(auto) invoke(std::index_sequence<index...>) {
    using Signature = typename Target::Signature;
    return Target::call(std::get<0>(held),
        pass<typename Signature::template Parameter<index>>(std::get<index + 1>(held))...);
  }

  decltype(auto) invoke() {
    constexpr auto indexes = std::make_index_sequence<std::tuple_size_v<Held> - 1>();
    if constexpr (is_future<decltype(invoke(indexes))>) return invoke(indexes).get();
    else return invoke(indexes);
  }

  void run() override {
    if constexpr (std::is_void_v<decltype(invoke())>) {
      invoke();
    } else {
      auto&& result = invoke();
      // The compiler must assume that the result is read.
      __asm__ volatile("" : : "r"(__builtin_addressof(result)) : "memory");
    }
  }

  Digest inspect(void (*stop)()) override {
    if constexpr (std::is_void_v<decltype(invoke())>) {
      invoke();
      stop();
      return arguments();
    } else {
      auto&& result = invoke();
      stop();
      Hasher hasher;
      const Hash hash = hasher(result);
      return {hash, hasher.opaque};
    }
  }

  Digest arguments() override {
    Hasher hasher{filler.owns_memory()};
    const Hash hash = mix(hasher(held), filler.hash(hasher));
    return {hash, hasher.opaque};
  }
};

template <class Target, std::size_t... index>
Call* from_generators(long n, std::index_sequence<index...>) {
  using Signature = typename Target::Signature;
  using Held = std::tuple<typename Signature::Receiver, std::decay_t<typename Signature::template Parameter<index>>...>;
  if constexpr (std::is_default_constructible_v<Held>) {
    auto* call = new Bound<Target, Held>();
    [[maybe_unused]] const auto fill = [&](auto& to, const Value& value) {
      if (!call->filler.fill(to, value)) mismatch(value);
    };
    (fill(std::get<index + 1>(call->held), argument(index, n)), ...);
    return call;
  }
  unfit("the receiver or a parameter has no default constructor. Make it with `inputs`.");
}

template <class Target, class First, class... Rest>
Call* from_values(First&& first, Rest&&... rest) {
  using Receiver = typename Target::Signature::Receiver;
  if constexpr (std::is_same_v<First, Receiver> && sizeof...(Rest) == Target::Signature::arity) {
    return new Bound<Target, std::tuple<First, Rest...>>(std::move(first), std::move(rest)...);
  } else {
    return new Bound<Target, std::tuple<Receiver, First, Rest...>>(Receiver(), std::move(first), std::move(rest)...);
  }
}

// `inputs` returns a tuple or pair of the arguments, or the only one.
template <class Target, class Made>
Call* from_inputs(Made made) {
  if constexpr (is_tuple<Made> && !is_range<Made>) {
    return std::apply([](auto&... values) { return from_values<Target>(std::move(values)...); }, made);
  } else {
    return from_values<Target>(std::move(made));
  }
}

}  // namespace pacegate
