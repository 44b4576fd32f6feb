"""Rewrites the project's code so that operators and built-ins report the work they do."""

import ast
import builtins
import operator
import sys
from collections import Counter, deque
from importlib.machinery import SourceFileLoader
from math import log2
from types import BuiltinFunctionType

SEQUENCES = (list, tuple, str, bytes, bytearray, deque)
COLLECTIONS = (*SEQUENCES, set, frozenset, dict, range, type({}.keys()), type({}.values()), type({}.items()))

#: Steps by (file, line), beyond the hits of that line.
charged = Counter()


def size(value):
    return len(value) if isinstance(value, COLLECTIONS) else 0


def sorting(count):
    return count * log2(count + 1)


def search(sequence, item):
    try:
        return sequence.index(item) + 1
    except (ValueError, TypeError):
        return len(sequence)


def after(sequence, index):
    index = operator.index(index)
    return max(0, len(sequence) - index) if index >= 0 else -index


def first_size(_owner, args):
    return size(args[0]) if args else 0


def own_size(owner, _args):
    return len(owner)


def costs(names, cost):
    return dict.fromkeys(names.split(), cost)


FUNCTIONS = {
    **costs("sum list tuple set frozenset dict bytes bytearray deque Counter heapify fsum", first_size),
    **costs("min max", lambda _, args: size(args[0]) if len(args) == 1 else 0),
    **costs("heappush heappop heapreplace bisect_left bisect_right", lambda _, args: log2(first_size(_, args) + 1)),
    **costs("insort_left insort_right", lambda _, args: first_size(_, args) / 2),
    "sorted": lambda _, args: sorting(size(args[0])),
}
SEQUENCE_METHODS = {
    **costs("count copy reverse split splitlines replace lower upper encode decode translate", own_size),
    **costs("extend join", first_size),
    **costs("index remove", lambda owner, args: search(owner, args[0]) if len(args) == 1 else 0),
    **costs("insert pop", lambda owner, args: after(owner, args[0]) if args else 0),
    "sort": lambda owner, _: sorting(len(owner)),
}
TABLE_METHODS = {
    **costs("copy union difference symmetric_difference", lambda owner, args: len(owner) + first_size(owner, args)),
    **costs("update", first_size),
}


def charge(steps):
    frame = sys._getframe(2)
    charged[frame.f_code.co_filename, frame.f_lineno] += steps


def callee(function):
    if type(function) is BuiltinFunctionType:
        owner = function.__self__
        if isinstance(owner, COLLECTIONS):
            table = SEQUENCE_METHODS if isinstance(owner, SEQUENCES) else TABLE_METHODS
        else:
            table = FUNCTIONS
    elif type(function) is type and function.__module__ in ("builtins", "collections"):
        owner, table = None, FUNCTIONS
    else:
        return function
    cost = table.get(function.__name__)
    if cost is None:
        return function

    def charging(*args, **keywords):
        steps = cost(owner, args)
        result = function(*args, **keywords)
        if steps == 0 and table is FUNCTIONS:
            # An iterator has no length beforehand.
            steps = cost(owner, (result,)) if function.__name__ in ("sorted", "list", "tuple", "set") else 0
        charge(steps)
        return result

    return charging


def contains(item, container):
    if isinstance(container, SEQUENCES):
        charge(search(container, item))
    return item in container


def built(value):
    """For slices and unpacking, which cost as much as they yield."""
    if isinstance(value, COLLECTIONS) and not isinstance(value, range):
        charge(len(value))
    return value


def combined(value):
    """For operators. Strings are left out, since CPython often extends them in place."""
    if isinstance(value, (list, tuple, set, dict, bytes)):
        charge(len(value))
    return value


builtins.__pacegate__ = sys.modules[__name__]


def hook(name, like, *args):
    module = ast.Name("__pacegate__", ast.Load())
    return ast.copy_location(ast.Call(ast.Attribute(module, name, ast.Load()), list(args), []), like)


class Charger(ast.NodeTransformer):
    def generic_visit(self, node):
        # Annotations may be kept as text, and patterns allow no calls.
        kept = {name: getattr(node, name) for name in ("annotation", "returns", "pattern") if hasattr(node, name)}
        for name in kept:
            setattr(node, name, None)
        super().generic_visit(node)
        for name, value in kept.items():
            setattr(node, name, value)
        return node

    def visit_Call(self, node):
        self.generic_visit(node)
        node.func = hook("callee", node.func, node.func)
        return node

    def visit_Compare(self, node):
        self.generic_visit(node)
        if len(node.ops) > 1 or not isinstance(node.ops[0], (ast.In, ast.NotIn)):
            return node
        test = hook("contains", node, node.left, node.comparators[0])
        return test if isinstance(node.ops[0], ast.In) else ast.copy_location(ast.UnaryOp(ast.Not(), test), node)

    def visit_BinOp(self, node):
        self.generic_visit(node)
        return hook("combined", node, node) if isinstance(node.op, (ast.Add, ast.Mult, ast.BitOr)) else node

    def visit_Subscript(self, node):
        self.generic_visit(node)
        is_copy = isinstance(node.slice, ast.Slice) and isinstance(node.ctx, ast.Load)
        return hook("built", node, node) if is_copy else node

    def visit_Starred(self, node):
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Load):
            node.value = hook("built", node, node.value)
        return node

    def visit_Dict(self, node):
        self.generic_visit(node)
        node.values = [value if key else hook("built", value, value) for key, value in zip(node.keys, node.values)]
        return node


class ChargingLoader(SourceFileLoader):
    def get_code(self, name):
        # Never from or to a bytecode cache, which the timed processes share.
        return self.source_to_code(self.get_data(self.path), self.path)

    def source_to_code(self, data, path):
        tree = ast.fix_missing_locations(Charger().visit(ast.parse(data, path)))
        return compile(tree, path, "exec", dont_inherit=True)
