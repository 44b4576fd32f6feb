// Tells what kind of type a parameter or result has by what can be done with it.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace pacegate {

#define PACEGATE_TRAIT(trait, ...)                       \
  template <class T, class = void>                       \
  inline constexpr bool trait = false;                   \
  template <class T>                                     \
  inline constexpr bool trait<T, std::void_t<__VA_ARGS__>> = true;

PACEGATE_TRAIT(can_make, decltype(sizeof(T)), std::enable_if_t<std::is_default_constructible_v<T>>)
PACEGATE_TRAIT(is_range, decltype(std::declval<T&>().begin() != std::declval<T&>().end()))
PACEGATE_TRAIT(is_growable, typename T::value_type, decltype(std::declval<T&>().clear(), std::declval<T&>().end()))
PACEGATE_TRAIT(is_reservable, decltype(std::declval<T&>().reserve(1)))
PACEGATE_TRAIT(is_contiguous, typename T::value_type, decltype(std::declval<T&>().data()))
PACEGATE_TRAIT(is_keyed, typename T::key_type)
PACEGATE_TRAIT(is_map, typename T::mapped_type)
PACEGATE_TRAIT(is_adaptor, typename T::container_type)
PACEGATE_TRAIT(is_optional, decltype(std::declval<T&>().has_value(), *std::declval<T&>()))
PACEGATE_TRAIT(is_owner, typename T::element_type, decltype(std::declval<T&>().reset(), *std::declval<T&>()))
PACEGATE_TRAIT(is_tuple, decltype(std::tuple_size<T>::value))
PACEGATE_TRAIT(is_future, decltype(std::declval<T&>().wait(), std::declval<T&>().get()))

// C++ cannot list a struct's fields, so the driver names those of all the project's structs in PACEGATE_FIELDS.
#define PACEGATE_FIELD_TRAIT(field) \
  PACEGATE_TRAIT(has_##field, std::enable_if_t<std::is_member_object_pointer_v<decltype(&T::field)>>)
PACEGATE_FIELDS(PACEGATE_FIELD_TRAIT)

// Returns the number of fields that it visited.
template <class T, class Visit>
int each_field([[maybe_unused]] T& object, [[maybe_unused]] Visit visit) {
  int count = 0;
#define PACEGATE_VISIT(field) \
  if constexpr (has_##field<std::remove_const_t<T>>) visit(#field, object.field), ++count;
  PACEGATE_FIELDS(PACEGATE_VISIT)
  return count;
}

}  // namespace pacegate
