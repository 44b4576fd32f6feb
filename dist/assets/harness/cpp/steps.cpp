// Charges library work to the line that is running. Linked into instrumented builds only.
#include "steps.h"

// The compiler calls this in every basic block, those of templates such as std::find included.
extern "C" void __sanitizer_cov_trace_pc() { ++pacegate_work[pacegate_current]; }

#if defined(__linux__) || defined(__APPLE__)
#include <dlfcn.h>

// These stand in front of the C library's own, whose loops no counter reaches. A step is four bytes.
using Size = decltype(sizeof 0);
#define PACEGATE_CHARGE(Result, name, parameters, arguments, bytes)             \
  extern "C" Result name parameters {                                           \
    static Result(*real) parameters;                                            \
    if (!real) real = reinterpret_cast<decltype(real)>(dlsym(RTLD_NEXT, #name)); \
    Result result = real arguments;                                             \
    pacegate_work[pacegate_current] += (bytes) / 4;                             \
    return result;                                                              \
  }

PACEGATE_CHARGE(void*, memmove, (void* to, const void* from, Size size), (to, from, size), size)
PACEGATE_CHARGE(void*, memcpy, (void* to, const void* from, Size size), (to, from, size), size)
PACEGATE_CHARGE(void*, memset, (void* to, int byte, Size size), (to, byte, size), size)
PACEGATE_CHARGE(void*, memchr, (const char* in, int byte, Size size), (in, byte, size),
                result ? static_cast<Size>(static_cast<char*>(result) - in) : size)
PACEGATE_CHARGE(Size, strlen, (const char* text), (text), result)
PACEGATE_CHARGE(char*, strcat, (char* to, const char* from), (to, from), (strlen(to), 0))
PACEGATE_CHARGE(char*, strchr, (const char* in, int letter), (in, letter), result ? result - in : (strlen(in), 0))
PACEGATE_CHARGE(char*, strstr, (const char* in, const char* part), (in, part), result ? result - in : (strlen(in), 0))
#endif
