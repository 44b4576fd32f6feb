/* The counters of an instrumented build, for C and C++. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif
extern const int pacegate_counters;
extern long long pacegate_hits[], pacegate_work[];
extern volatile int pacegate_current;
#ifdef __cplusplus
}
#endif

static inline void pacegate_resume(const int* caller) { pacegate_current = *caller; }

#define PACEGATE_HIT(counter) ((void)(pacegate_current = (counter)), (void)++pacegate_hits[counter])
/* When a function ends, work belongs to the caller's line again. */
#define PACEGATE_ENTER const int pacegate_caller __attribute__((cleanup(pacegate_resume))) = pacegate_current;
