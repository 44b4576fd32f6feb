from types import FunctionType

from .generators import generate

COROUTINE_FLAG = 0x80


class Missing(Exception):
    pass


def find_function(module, target):
    """Returns the function and, if it needs an instance, its class."""
    owner, found = None, module
    for name in target["symbol"].split("."):
        owner, found = found, getattr(found, name, None)
    if not callable(found):
        own = [key for key, value in vars(module).items() if getattr(value, "__module__", None) == module.__name__]
        raise Missing(f"{target['path']} has no function {target['symbol']} (it defines {', '.join(own) or 'none'})")
    if not isinstance(owner, type):
        return found, None
    declared = next((vars(base)[name] for base in owner.__mro__ if name in vars(base)), None)
    return found, owner if isinstance(declared, FunctionType) or hasattr(declared, "cache_info") else None


class Subject:
    """The function to measure, and a maker of new inputs for it."""

    def __init__(self, settings, project, finish):
        function, inputs = settings["function"], settings.get("inputs")
        self.function, self.owner = find_function(project.load(function["path"]), function)
        code = getattr(self.function, "__code__", None)
        self.is_async = bool(code and code.co_flags & COROUTINE_FLAG)
        self.required = code.co_argcount - len(self.function.__defaults__ or ()) if code else 0
        self.arguments = settings["args"]
        self.makers = (None, [])
        self.finish = finish
        self.user_inputs = inputs and find_function(project.load(inputs["path"], settings["inputsFile"]), inputs)[0]

    def make_arguments(self, n):
        if self.user_inputs:
            args = self.finish(self.user_inputs(n))
            if not isinstance(args, (list, tuple)):
                raise TypeError("the inputs function must return a list of arguments, such as [items]")
            return tuple(args)
        if self.makers[0] != n:
            self.makers = (n, [generate(argument, at, n) for at, argument in enumerate(self.arguments)])
        return tuple(make() for make in self.makers[1])

    def make_input(self, n):
        """New arguments; for a method, the instance comes first."""
        args = self.make_arguments(n)
        if self.owner is None or (args and isinstance(args[0], self.owner) and len(args) >= self.required):
            return args
        return (self.owner(), *args)
