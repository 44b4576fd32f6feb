// Hashes a value alike in any process, whatever the order of its sets and maps.
#pragma once

#include "core.h"
#include "traits.h"

namespace pacegate {

inline Hash mix(Hash hash, Hash next) {
  const Hash mixed = (hash * 31 + next + 1) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ mixed >> 29;
}

struct Hasher {
  // A raw pointer has no length. It is no obstacle when the harness made, and hashes, what it points to.
  bool owns_pointees = false;
  bool opaque = false;
  int depth = 0;

  template <class T>
  Hash operator()(const T& value) {
    if constexpr (std::is_floating_point_v<T>) {
      // Keeps 30 bits of the fraction, about nine digits.
      const double number = value + 0.0;
      Hash bits;
      __builtin_memcpy(&bits, &number, sizeof bits);
      return (bits + (1 << 21)) >> 22;
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      return static_cast<Hash>(value);
    } else if constexpr (std::is_pointer_v<T>) {
      opaque |= value && !owns_pointees;
      return 0;
    } else {
      if ((opaque |= depth > 2000)) return 0;
      ++depth;
      const Hash hash = contents(value);
      --depth;
      return hash;
    }
  }

  template <class T>
  Hash contents(const T& value) {
    Hash hash = 7;
    if constexpr (is_keyed<T> && is_range<const T>) {
      for (const auto& item : value) hash += mix(3, (*this)(item));
    } else if constexpr (is_range<const T> || std::is_array_v<T>) {
      for (const auto& item : value) hash = mix(hash, (*this)(item));
    } else if constexpr (is_adaptor<T>) {
      hash = (*this)(value.c);
    } else if constexpr (is_optional<T> || is_owner<T>) {
      if (value) hash = (*this)(*value);
    } else if constexpr (is_tuple<T>) {
      std::apply([&](const auto&... parts) { ((hash = mix(hash, (*this)(parts))), ...); }, value);
    } else {
      const int fields = each_field(value, [&](const char*, const auto& field) { hash += mix(5, (*this)(field)); });
      opaque |= fields == 0 && !std::is_empty_v<T>;
    }
    return hash;
  }
};

}  // namespace pacegate
