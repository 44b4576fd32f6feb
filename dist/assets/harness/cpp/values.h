// The configured arguments and the generators. Part of core.cpp.
#include <cctype>

namespace pacegate {
namespace {

struct Argument {
  Value constant;
  std::string generator, order, text;
  std::vector<int> keys;
};

std::vector<Argument> configured;

std::string read_word(FILE* file) {
  std::string word;
  for (int letter; (letter = std::fgetc(file)) > ' ';) word += static_cast<char>(letter);
  return word;
}

// Constants live as long as the process, so nothing frees them.
Value read_value(FILE* file, const std::string& kind) {
  Value value;
  if (kind == "true" || kind == "false") {
    value.kind = Value::Flag;
    value.integer = kind == "true";
  } else if (kind == "integer" || kind == "float") {
    const std::string word = read_word(file);
    value.kind = kind == "float" ? Value::Float : Value::Integer;
    value.integer = std::atoll(word.c_str());
    value.number = std::atof(word.c_str());
  } else if (kind == "string") {
    const std::string hex = read_word(file);
    value.kind = Value::Text;
    value.size = hex.size() / 2;
    char* letters = new char[value.size + 1]();
    for (long i = 0; i < value.size; ++i) letters[i] = std::stoi(hex.substr(2 * i + 1, 2), nullptr, 16);
    value.letters = letters;
  } else if (kind == "list" || kind == "map") {
    value.kind = kind == "map" ? Value::Record : Value::List;
    value.size = std::stol(read_word(file));
    const long count = value.size * (kind == "map" ? 2 : 1);
    Value* items = new Value[count];
    for (long i = 0; i < count; ++i) items[i] = read_value(file, read_word(file));
    value.items = items;
  }
  return value;
}

std::vector<int> draw(size_t count, int range, long position, const std::string& order) {
  std::vector<int> keys(count, range / 2);
  if (order == "equal") return keys;
  long long state = 1000003LL * (position + 1) + 12345;
  for (int& key : keys) key = (state = state * 48271 % 2147483647) % range;
  if (order == "random") return keys;
  std::qsort(keys.data(), count, sizeof(int), [](const void* a, const void* b) {
    return *static_cast<const int*>(a) - *static_cast<const int*>(b);
  });
  if (order == "ascending") return keys;
  const bool descending = order == "descending";
  std::vector<int> ordered(count);
  for (size_t i = 0; i < count; ++i) {
    ordered[i] = keys[descending ? count - 1 - i : i % 2 ? count - 1 - i / 2 : i / 2];
  }
  return ordered;
}

Value whole(long long integer) { return {Value::Integer, integer, static_cast<double>(integer)}; }

Value fraction(int key, int range) { return {Value::Float, 0, static_cast<double>(key) / range}; }

Value spelled(int key) {
  Value value{Value::Text, 0, 0, 7};
  for (int i = 6; i >= 0; --i, key /= 26) value.word[i] = 'a' + key % 26;
  return value;
}

Value view(Value::Shape shape, long size, const int* keys, int range) {
  return {shape == Value::Row ? Value::Record : Value::List, 0, 0, size, shape, nullptr, keys, range};
}

bool same_name(const char* a, const char* b) {
  for (;; ++a, ++b) {
    while (*a == '_') ++a;
    while (*b == '_') ++b;
    if (std::tolower(static_cast<unsigned char>(*a)) != std::tolower(static_cast<unsigned char>(*b))) return false;
    if (!*a) return true;
  }
}

}  // namespace

Value Value::item(long index) const {
  switch (shape) {
    case Given: return items[kind == Record ? 2 * index + 1 : index];
    case Ints: return whole(keys[index]);
    case Floats: return fraction(keys[index], range);
    case Strings: return spelled(keys[index]);
    case Records: return view(Row, 4, keys + index, range);
    case Matrix: return view(Ints, size, keys + index * size, range);
    default:
      if (index == 1) return spelled(*keys);
      return index == 3 ? fraction(*keys, range) : whole(index == 0 ? *keys : *keys % 10);
  }
}

const char* Value::name(long index) const {
  static const char* const names[] = {"id", "name", "group", "value"};
  return shape == Row ? names[index] : items[2 * index].text();
}

Value Value::field(const char* wanted) const {
  for (long i = 0; i < size; ++i) {
    if (same_name(name(i), wanted)) return item(i);
  }
  return {};
}

void read_arguments(const char* path) {
  FILE* file = std::fopen(path, "r");
  if (!file) std::perror(path), std::_Exit(1);
  configured.resize(std::stol(read_word(file)));
  for (Argument& argument : configured) {
    const std::string kind = read_word(file);
    argument.constant = read_value(file, kind);
    if (kind != "generate") continue;
    argument.generator = read_word(file);
    argument.order = read_word(file);
  }
  std::fclose(file);
}

Value argument(long position, long n) {
  Argument& own = configured[position];
  const std::string& type = own.generator;
  if (type.empty()) return own.constant;
  if (type == "n") return whole(n);
  const int range = type == "text" ? 31 : n < 10000000 ? 100 * n : 1000000000;
  const size_t count = type == "matrix" ? n * n : n;
  if (own.keys.size() != count) own.keys = draw(count, range, position, own.order);
  if (type == "text") {
    own.text.resize(n);
    for (long i = 0; i < n; ++i) own.text[i] = own.keys[i] < 5 ? ' ' : 'a' + own.keys[i] - 5;
    Value value{Value::Text, 0, 0, n};
    value.letters = own.text.c_str();
    return value;
  }
  const Value::Shape shape = type == "ints"      ? Value::Ints
                             : type == "floats"  ? Value::Floats
                             : type == "strings" ? Value::Strings
                             : type == "records" ? Value::Records
                                                 : Value::Matrix;
  return view(shape, n, own.keys.data(), range);
}

}  // namespace pacegate
