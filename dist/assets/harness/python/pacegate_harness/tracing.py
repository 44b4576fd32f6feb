import os
import sys
from collections import Counter
from functools import lru_cache
from time import perf_counter_ns

HARNESS = os.path.dirname(__file__)


def traced(tracer, work):
    sys.settrace(tracer)
    try:
        work()
    finally:
        sys.settrace(None)


def count(project, call):
    """Rows of hits and steps. Lines that run in a library are steps of the project's line that called it."""
    from .charges import charged

    path_of = lru_cache(maxsize=None)(project.path_of)
    hits = Counter()
    charged.clear()

    def in_project(frame, event, _):
        if event == "line":
            hits[frame.f_code.co_filename, frame.f_lineno] += 1
        return in_project

    def on_call(frame, _event, _):
        file = frame.f_code.co_filename
        if file.startswith(HARNESS):
            return None
        if path_of(file):
            return in_project
        caller = frame
        while caller and not path_of(caller.f_code.co_filename):
            # An import happens once, and is no part of the function's growth.
            if caller.f_code.co_filename.startswith("<frozen importlib"):
                return None
            caller = caller.f_back
        if caller is None:
            return None
        place = (caller.f_code.co_filename, caller.f_lineno)

        def in_library(_frame, _event, _):
            charged[place] += 1
            return in_library

        return in_library

    traced(on_call, call)
    places = [place for place in {*hits, *charged} if path_of(place[0]) and place[1]]
    return [(hits[place], hits[place] + charged[place], place[1], path_of(place[0])) for place in places]


def profile(project, milliseconds, make_inputs, call_all):
    """Rows of time. Signals reach Python code only at calls and jumps, so lines are timed, not sampled."""
    path_of = lru_cache(maxsize=None)(project.path_of)
    spent, events = Counter(), Counter()
    place, since, overhead = None, 0, float("inf")

    def in_project(frame, event, _):
        nonlocal place, since, overhead
        elapsed = perf_counter_ns() - since
        if place:
            spent[place] += elapsed
            events[place] += 1
            overhead = min(overhead, elapsed)
        if event == "return":
            frame = frame.f_back
            while frame and not path_of(frame.f_code.co_filename):
                frame = frame.f_back
        place = frame and (frame.f_code.co_filename, frame.f_lineno)
        since = perf_counter_ns()
        return in_project

    def on_call(frame, event, _):
        return in_project(frame, event, None) if path_of(frame.f_code.co_filename) else None

    end = perf_counter_ns() + milliseconds * 10**6
    while True:
        inputs = make_inputs()
        traced(on_call, lambda: call_all(inputs))
        if perf_counter_ns() > end:
            break
    # The shortest interval seen is nearly all the cost of tracing.
    return [(0, spent[at] - events[at] * overhead * 0.9, at[1] or 0, path_of(at[0])) for at in spent]
