from copy import deepcopy

LETTERS = "abcdefghijklmnopqrstuvwxyz"
PAIRS = [first + second for first in LETTERS for second in LETTERS]


def draw_keys(count, limit, order, position):
    if order == "equal":
        return [limit // 2] * count
    state = 1000003 * (position + 1) + 12345
    keys = [(state := state * 48271 % 2147483647) % limit for _ in range(count)]
    if order == "random":
        return keys
    keys.sort(reverse=order == "descending")
    if order == "alternating":
        return [keys[-(index + 1) // 2] if index % 2 else keys[index // 2] for index in range(count)]
    return keys


def word(key):
    return LETTERS[key // 676**3] + PAIRS[key // 676**2 % 676] + PAIRS[key // 676 % 676] + PAIRS[key % 676]


class Record(dict):
    """Serves code that reads `record.id` as well as code that reads `record["id"]`."""

    __slots__ = ()

    def __getattr__(self, name):
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


def generate(argument, position, n):
    """Returns a function that hands out a new copy of the argument each time."""
    if "value" in argument:
        return lambda: deepcopy(argument["value"])
    kind = argument["type"]
    if kind == "n":
        return lambda: n
    limit = 31 if kind == "text" else min(100 * n, 10**9)
    keys = draw_keys(n * n if kind == "matrix" else n, limit, argument["order"], position)
    if kind == "text":
        text = "".join(map((" " * 5 + LETTERS).__getitem__, keys))
        return lambda: text
    if kind == "matrix":
        return lambda: [keys[row * n : row * n + n] for row in range(n)]
    if kind == "records":
        records = [{"id": key, "name": word(key), "group": key % 10, "value": key / limit} for key in keys]
        return lambda: list(map(Record, records))
    if kind == "floats":
        return [key / limit for key in keys].copy
    return (keys if kind == "ints" else list(map(word, keys))).copy
