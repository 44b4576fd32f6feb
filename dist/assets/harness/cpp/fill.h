// Gives a value the type of a parameter.
#pragma once

#include "core.h"
#include "digest.h"
#include "traits.h"

namespace pacegate {

// Owns what pointers and views among the arguments refer to.
class Filler {
 public:
  Filler() = default;
  Filler(const Filler&) = delete;

  ~Filler() {
    while (blocks) delete std::exchange(blocks, blocks->next);
  }

  bool owns_memory() const { return blocks != nullptr; }

  Hash hash(Hasher& hasher) const {
    Hash hash = 0;
    for (const Block* block = blocks; block; block = block->next) hash = mix(hash, block->hash(hasher));
    return hash;
  }

  // False when the type cannot hold the value.
  template <class T>
  bool fill(T& to, const Value& from) {
    if (from.kind == Value::Null) return true;
    if constexpr (std::is_const_v<T>) {
      return false;
    } else if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      return fill_number(to, from);
    } else if constexpr (std::is_pointer_v<T>) {
      return fill_pointer(to, from);
    } else if constexpr (std::is_array_v<T>) {
      return fill_items(to, std::extent_v<T> - (from.kind == Value::Text), from);
    } else if constexpr (is_map<T>) {
      return fill_map(to, from);
    } else if constexpr (is_growable<T> || is_adaptor<T>) {
      return fill_collection(to, from);
    } else if constexpr (is_contiguous<T> && is_tuple<T>) {
      return fill_items(to.data(), to.size(), from);
    } else if constexpr (is_contiguous<T>) {
      return fill_view(to, from);
    } else if constexpr (is_optional<T>) {
      return fill(to.emplace(), from);
    } else if constexpr (is_owner<T>) {
      return fill_owner(to, from);
    } else if constexpr (is_tuple<T>) {
      long index = 0;
      const auto part = [&](auto& field) {
        return is_list(from) ? index < from.size && fill(field, from.item(index++)) : fill_by_type(field, from);
      };
      return std::apply([&](auto&... fields) { return (part(fields) && ...); }, to);
    } else {
      return from.kind == Value::Record && fill_fields(to, from);
    }
  }

 private:
  struct Block {
    Block* next = nullptr;
    virtual ~Block() = default;
    virtual Hash hash(Hasher&) const = 0;
  };

  template <class T>
  struct Items : Block {
    const long size;
    // One more, to end a C string.
    T* const items = new T[size + 1]();

    explicit Items(long count) : size(count) {}
    ~Items() override { delete[] items; }

    Hash hash(Hasher& hasher) const override {
      Hash hash = 0;
      for (long i = 0; i < size; ++i) hash = mix(hash, hasher(items[i]));
      return hash;
    }
  };

  Block* blocks = nullptr;

  static bool is_list(const Value& value) { return value.kind == Value::List; }

  template <class Item>
  static bool has_items(const Value& value) {
    return is_list(value) || (value.kind == Value::Text && std::is_integral_v<Item> && sizeof(Item) == 1);
  }

  static Value item_of(const Value& value, long index) {
    return is_list(value) ? value.item(index) : Value{Value::Integer, value.text()[index]};
  }

  template <class T>
  static bool fill_number(T& to, const Value& from) {
    const bool letter = from.kind == Value::Text && from.size == 1 && std::is_same_v<T, char>;
    if (letter) to = static_cast<T>(from.text()[0]);
    else if (from.kind == Value::Integer || from.kind == Value::Flag) to = static_cast<T>(from.integer);
    else if (from.kind == Value::Float && std::is_floating_point_v<T>) to = static_cast<T>(from.number);
    else return false;
    return true;
  }

  template <class Item>
  bool fill_items(Item* items, long room, const Value& from) {
    if (!has_items<Item>(from)) return false;
    for (long i = 0; i < from.size && i < room; ++i) {
      if (!fill(items[i], item_of(from, i))) return false;
    }
    return from.size <= room || from.kind == Value::Text;
  }

  template <class Pointee>
  bool fill_pointer(Pointee*& to, const Value& from) {
    using Item = std::remove_cv_t<Pointee>;
    if constexpr (can_make<Item>) {
      const bool many = has_items<Item>(from);
      auto* block = new Items<Item>(many ? from.size : 1);
      block->next = std::exchange(blocks, block);
      to = block->items;
      // A pointer to a container is one container, not an array of them.
      if constexpr (is_growable<Item>) if (fill(*block->items, from)) return true;
      return many ? fill_items(block->items, from.size, from) : fill(*block->items, from);
    }
    return false;
  }

  template <class T>
  bool fill_view(T& to, const Value& from) {
    typename T::value_type* items = nullptr;
    if constexpr (std::is_constructible_v<T, decltype(items), std::size_t>) {
      if (!has_items<typename T::value_type>(from) || !fill_pointer(items, from)) return false;
      to = T(items, static_cast<std::size_t>(from.size));
    }
    return items != nullptr;
  }

  template <class T>
  bool fill_owner(T& to, const Value& from) {
    using Item = std::remove_cv_t<typename T::element_type>;
    if constexpr (can_make<Item>) {
      Item* item = new Item();
      to.reset(item);
      return fill(*item, from);
    }
    return false;
  }

  template <class T>
  bool fill_collection(T& to, const Value& from) {
    using Item = typename T::value_type;
    if constexpr (can_make<Item>) {
      if (!has_items<Item>(from)) return false;
      if constexpr (is_reservable<T>) to.reserve(from.size);
      for (long i = 0; i < from.size; ++i) {
        Item item = Item();
        if (!fill(item, item_of(from, i))) return false;
        if constexpr (is_adaptor<T>) to.push(std::move(item));
        else to.insert(to.end(), std::move(item));
      }
    }
    return can_make<Item>;
  }

  // A record gives its names as keys; a list maps each item to itself, or else to its position.
  template <class T>
  bool fill_map(T& to, const Value& from) {
    if constexpr (can_make<typename T::key_type> && can_make<typename T::mapped_type>) {
      if (!is_list(from) && from.kind != Value::Record) return false;
      for (long i = 0; i < from.size; ++i) {
        const Value item = from.item(i);
        auto key = typename T::key_type();
        auto mapped = typename T::mapped_type();
        if (is_list(from)) {
          if (!fill(key, item) && !fill_by_type(key, item)) return false;
          if (!fill(mapped, item)) fill(mapped, Value{Value::Integer, i});
        } else {
          Value name{Value::Text, 0, 0, static_cast<long>(__builtin_strlen(from.name(i)))};
          name.letters = from.name(i);
          if (!fill(key, name) || !(fill(mapped, item) || fill_by_type(mapped, from))) return false;
        }
        to.emplace(std::move(key), std::move(mapped));
      }
      return true;
    }
    return false;
  }

  template <class T>
  bool fill_fields(T& to, const Value& from) {
    bool fits = true;
    const int count = each_field(to, [&](const char* name, auto& field) {
      const Value value = from.field(name);
      if (!from.generated()) fits &= fill(field, value);
      else if (value.kind == Value::Null || !fill(field, value)) fill_by_type(field, from);
    });
    return fits && count > 0;
  }

  // Fills a number or string that has a name of its own from a generated record.
  template <class T>
  bool fill_by_type(T& to, const Value& from) {
    if (from.shape != Value::Row) return false;
    if constexpr (std::is_arithmetic_v<T>) return fill(to, from.field(std::is_floating_point_v<T> ? "value" : "id"));
    else if constexpr (is_contiguous<T> || std::is_convertible_v<T&, const char*>) return fill(to, from.field("name"));
    else return false;
  }
};

}  // namespace pacegate
