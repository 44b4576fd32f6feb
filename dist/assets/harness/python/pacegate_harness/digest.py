import pickle
from collections import deque
from collections.abc import Mapping, Set
from zlib import crc32

EXACT = {int, str, bytes, bool, type(None)}


def canonical(value):
    kind = type(value)
    if kind in EXACT:
        return hex(value) if kind is int else repr(value)
    if isinstance(value, float):
        return f"{value:.9g}"
    if isinstance(value, (list, tuple, deque)):
        return "[" + ",".join(map(canonical, value)) + "]"
    if isinstance(value, (Mapping, Set)):
        members = value.items() if isinstance(value, Mapping) else value
        return "{" + ",".join(sorted(map(canonical, members))) + "}"
    if callable(value):
        return "callable"
    if hasattr(value, "tolist"):
        return canonical(value.tolist())
    text = repr(value) if kind.__repr__ is not object.__repr__ else None
    if text is not None and " at 0x" not in text:
        return text
    slots = {name: getattr(value, name, None) for name in getattr(kind, "__slots__", ())}
    return canonical({**slots, **getattr(value, "__dict__", {})})


def digest(value):
    """One word that is the same for equal values in any process; None for a cyclic or opaque value."""
    try:
        return f"{crc32(canonical(value).encode('utf-8', 'replace')):x}"
    except Exception:
        return None


def snapshot(value):
    """Differs after the value has changed. Pickling is much quicker than a digest, where it works."""
    try:
        return pickle.dumps(value)
    except Exception:
        return digest(value)
