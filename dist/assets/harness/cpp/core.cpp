// Speaks docs/harness-protocol.md.
#include "core.h"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <string>
#include <thread>
#include <vector>

#include "steps.h"
// One translation unit, because each would parse the standard headers again.
#include "values.h"

volatile int pacegate_current = 0;
static unsigned long long allocated = 0;

#ifdef __linux__
// The linker sends the program's calls here, those of `operator new` below included.
extern "C" {
void* __real_malloc(size_t);
void* __real_calloc(size_t, size_t);
void* __real_realloc(void*, size_t);
void* __wrap_malloc(size_t size) { return allocated += size, __real_malloc(size); }
void* __wrap_calloc(size_t count, size_t size) { return allocated += count * size, __real_calloc(count, size); }
void* __wrap_realloc(void* old, size_t size) { return allocated += size, __real_realloc(old, size); }
}
#endif

// Weak, so that a project's own allocator wins.
__attribute__((weak)) void* operator new(size_t size) {
#ifndef __linux__
  allocated += size;
#endif
  if (void* memory = std::malloc(size ? size : 1)) return memory;
  throw std::bad_alloc();
}
__attribute__((weak)) void operator delete(void* memory) noexcept { std::free(memory); }
__attribute__((weak)) void operator delete(void* memory, size_t) noexcept { operator delete(memory); }

namespace pacegate {
namespace {

using Owned = std::unique_ptr<Call>;
using std::to_string;

struct Unfit {
  std::string message;
};

const int replies = dup(1);
char token[128];
long long stopped_at;

long long now() {
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void reply(std::string text) {
  for (char& letter : text) letter = letter == '\n' ? ' ' : letter;
  const std::string line = token + (" " + text.substr(0, 2000)) + "\n";
  if (write(replies, line.data(), line.size()) < 0) std::_Exit(1);
}

Call& shared_call(long n) {
  static Owned call;
  static long size;
  if (!call || size != n) call.reset(prepare(n));
  size = n;
  return *call;
}

std::string probe(long n) {
  const Owned call(prepare(n));
  const Digest before = call->arguments();
  const long long start = now();
  const Digest result = call->inspect([] { stopped_at = now(); });
  const bool mutates = before.opaque || before.hash != call->arguments().hash;
  return to_string(stopped_at - start) + (mutates ? " 1 " : " 0 ") + (result.opaque ? "-" : to_string(result.hash));
}

long long time_shared(long n, long calls) {
  Call& call = shared_call(n);
  const long long start = now();
  for (long i = 0; i < calls; ++i) call.run();
  return now() - start;
}

long long time_fresh(long n, long calls) {
  long long total = 0;
  while (calls > 0) {
    std::vector<Owned> group;
    do group.emplace_back(prepare(n));
    while (--calls > 0 && (group.size() + 1) * n <= 65536);
    const long long start = now();
    for (const Owned& call : group) call->run();
    total += now() - start;
  }
  return total;
}

std::string memory(long n) {
  const Owned call(prepare(n));
  const unsigned long long before = allocated;
  call->run();
  return "allocated " + to_string(allocated - before);
}

void count(long n) {
  const Owned call(prepare(n));
  for (int counter = 0; counter < pacegate_counters; ++counter) pacegate_hits[counter] = pacegate_work[counter] = 0;
  pacegate_current = 0;
  call->run();
  // Counter 0 goes first, before the replies add to it.
  for (int counter = 0; counter < pacegate_counters; ++counter) {
    const long long steps = pacegate_hits[counter] + pacegate_work[counter];
    if (steps > 0) {
      reply("row " + to_string(pacegate_hits[counter]) + " " + to_string(steps) + " " + to_string(counter));
    }
  }
}

class Sampler {
 public:
  static constexpr long long period = 100000;
  std::vector<long long> samples = std::vector<long long>(pacegate_counters);

  ~Sampler() { stop(); }

  void stop() {
    stopping = true;
    if (thread.joinable()) thread.join();
  }

 private:
  std::atomic<bool> stopping{false};
  std::thread thread{[this] {
    for (; !stopping; std::this_thread::sleep_for(std::chrono::nanoseconds(period))) ++samples[pacegate_current];
  }};
};

void profile(long n, double milliseconds, bool fresh) {
  Sampler sampler;
  const long long end = now() + static_cast<long long>(milliseconds * 1e6);
  do {
    if (fresh) Owned(prepare(n))->run();
    else shared_call(n).run();
  } while (now() < end);
  sampler.stop();
  for (int counter = 1; counter < pacegate_counters; ++counter) {
    const long long samples = sampler.samples[counter];
    if (samples > 0) reply("row 0 " + to_string(samples * Sampler::period) + " " + to_string(counter));
  }
}

std::string answer(const char* request) {
  if (std::sscanf(request, "hello %127s", token) == 1) return "";
  char word[16] = "";
  long n = 0;
  double amount = 0;
  int fresh = 0;
  std::sscanf(request, "%15s %ld %lf %d", word, &n, &amount, &fresh);
  const std::string verb = word;
  if (verb == "probe") return probe(n);
  if (verb == "time") return to_string((fresh ? time_fresh : time_shared)(n, static_cast<long>(amount)));
  if (verb == "memory") return memory(n);
  if (verb == "count") count(n);
  else profile(n, amount, fresh);
  return "";
}

}  // namespace

void unfit(const char* message) { throw Unfit{message}; }

void mismatch(const Value& value) {
  const char* kinds[] = {"null", "a flag", "a whole number", "a fraction", "a string", "a list", "a record"};
  throw Unfit{kinds[value.kind] + std::string(" does not fit the type of its parameter. Choose another generator in "
                                              "`args`, or make the arguments with `inputs`.")};
}

}  // namespace pacegate

int main(int, char** options) {
  using namespace pacegate;
  read_arguments(options[1]);
  for (char request[256]; std::fgets(request, sizeof request, stdin);) {
    try {
      reply("ok " + answer(request));
    } catch (const Unfit& fault) {
      reply("unfit " + fault.message);
    } catch (const std::exception& thrown) {
      reply(std::string("error an exception: ") + thrown.what());
    } catch (...) {
      reply("error a value that is no std::exception");
    }
  }
  std::_Exit(0);
}
