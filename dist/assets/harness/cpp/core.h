// What the generated driver and the precompiled part of the harness know of each other. It holds no library
// types, so the two may be built with different flags.
#pragma once

namespace pacegate {

using Hash = unsigned long long;

// An argument before it takes a parameter's type. Generated items are made as they are read.
struct Value {
  enum Kind { Null, Flag, Integer, Float, Text, List, Record } kind = Null;
  long long integer = 0;
  double number = 0;
  long size = 0;

  const char* text() const { return letters ? letters : word; }
  Value item(long index) const;
  // The name of a record's item.
  const char* name(long index) const;
  // Null when the record has no such field. Case and underscores do not matter.
  Value field(const char* wanted) const;
  bool generated() const { return keys != nullptr; }

  enum Shape { Given, Ints, Floats, Strings, Records, Matrix, Row } shape = Given;
  const Value* items = nullptr;
  const int* keys = nullptr;
  int range = 1;
  const char* letters = nullptr;
  char word[8] = {};
};

struct Digest {
  Hash hash = 0;
  bool opaque = false;
};

// One set of arguments, ready for the measured function.
struct Call {
  virtual ~Call() = default;
  virtual void run() = 0;
  // Calls `stop` as soon as the function returns, then digests the result.
  virtual Digest inspect(void (*stop)()) = 0;
  virtual Digest arguments() = 0;
};

// Defined by the driver.
Call* prepare(long n);

Value argument(long position, long n);
void read_arguments(const char* path);
// Ends the request: the configuration does not fit the function.
[[noreturn]] void unfit(const char* message);
[[noreturn]] void mismatch(const Value& value);

}  // namespace pacegate
