import os
import sys
from collections.abc import AsyncIterator, Awaitable, Iterator
from itertools import repeat
from time import perf_counter_ns

from .digest import digest, snapshot
from .loader import Project
from .subject import Missing, Subject

GROUP_ITEMS = 65536
LAZY = (Awaitable, Iterator, AsyncIterator)


async def settle(result):
    if isinstance(result, Awaitable):
        result = await result
    if isinstance(result, AsyncIterator):
        return [item async for item in result]
    return list(result) if isinstance(result, Iterator) else result


class Harness:
    def __init__(self, settings, project, reply):
        self.settings = settings
        self.project = project
        self.reply = reply
        self.subject = None
        self.shared = (None, None)
        self.loop = None
        self.result = None

    def hello(self):
        self.subject = Subject(self.settings, self.project, self.finish)

    def finish(self, result):
        """Awaits or drains a result whose work has not been done yet."""
        if isinstance(result, Iterator):
            return list(result)
        return self.event_loop().run_until_complete(settle(result)) if isinstance(result, LAZY) else result

    def event_loop(self):
        if self.loop is None:
            import asyncio

            self.loop = asyncio.new_event_loop()
        return self.loop

    def call_all(self, inputs):
        if self.subject.is_async:
            return self.event_loop().run_until_complete(self.await_all(inputs))
        function, plain = self.subject.function, None
        start = perf_counter_ns()
        for args in inputs:
            result = function(*args)
            if type(result) is not plain:
                if isinstance(result, LAZY):
                    result = self.finish(result)
                else:
                    plain = type(result)
        elapsed = perf_counter_ns() - start
        self.result = result
        return elapsed

    async def await_all(self, inputs):
        start = perf_counter_ns()
        for args in inputs:
            self.result = await self.subject.function(*args)
        return perf_counter_ns() - start

    def time(self, n, calls, fresh):
        if not fresh:
            if self.shared[0] != n:
                self.shared = (n, self.subject.make_input(n))
            return self.call_all(repeat(self.shared[1], calls))
        group = max(1, GROUP_ITEMS // max(n, 1))
        return sum(
            self.call_all([self.subject.make_input(n) for _ in range(min(group, left))])
            for left in range(calls, 0, -group)
        )

    def probe(self, n):
        args = self.subject.make_input(n)
        before = snapshot(args)
        elapsed = self.call_all([args])
        mutates = before is None or before != snapshot(args)
        return f"{elapsed} {int(mutates)} {digest(args if self.result is None else self.result) or '-'}"

    def memory(self, n):
        import tracemalloc

        inputs = [self.subject.make_input(n)]
        tracemalloc.start()
        try:
            self.call_all(inputs)
            return f"peak {tracemalloc.get_traced_memory()[1]}"
        finally:
            tracemalloc.stop()

    def count(self, n):
        from .tracing import count

        inputs = [self.subject.make_input(n)]
        if self.subject.is_async:
            self.event_loop()
        self.send_rows(count(self.project, lambda: self.call_all(inputs)))

    def profile(self, n, milliseconds, _fresh):
        from .tracing import profile

        self.send_rows(profile(self.project, milliseconds, lambda: [self.subject.make_input(n)], self.call_all))

    def send_rows(self, rows):
        for hits, amount, line, path in rows:
            self.reply(f"row {hits} {round(amount)} {line} {path}")


def describe(error, project):
    """The error, and the innermost line of the project in its traceback."""
    place = ""
    trace = error.__traceback__
    while trace:
        path = project.path_of(trace.tb_frame.f_code.co_filename)
        if path:
            place = f" ({path}:{trace.tb_lineno})"
        trace = trace.tb_next
    return f"{type(error).__name__}: {str(error)[:500]}{place}"


def serve(settings):
    # The measured code gets an empty standard input, and cannot close the way that replies leave by.
    requests = os.fdopen(os.dup(0), encoding="ascii")
    replies = os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    token = None

    def reply(text):
        line = " ".join(text.splitlines())[:1000]
        os.write(replies, f"{token} {line}\n".encode("utf-8", "replace"))

    project = Project(settings)
    harness = Harness(settings, project, reply)
    for request in requests:
        name, *words = request.split()
        if name == "hello":
            token = words.pop()
        try:
            answer = getattr(harness, name)(*map(int, words))
            reply("ok" if answer is None else f"ok {answer}")
        except Missing as error:
            reply(f"missing {error}")
        except Exception as error:
            reply(f"error {describe(error, project)}")
    sys.exit(0)
