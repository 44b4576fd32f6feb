import importlib
import os
import sys
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location

INSTALLED = {"site-packages", "dist-packages"}
MANIFESTS = ("pyproject.toml", "setup.py", "setup.cfg", "manage.py")


def source_path(file, root):
    """The path of a source file under `root`; None for an installed package or anything outside."""
    if not os.path.isabs(file):
        return None
    file = os.path.realpath(file)
    if not (file + os.sep).startswith(root + os.sep):
        return None
    for prefix in (sys.prefix, sys.base_prefix, os.path.dirname(__file__)):
        prefix = os.path.realpath(prefix) + os.sep
        if file.startswith(prefix) and not (root + os.sep).startswith(prefix):
            return None
    parts = file[len(root) + 1 :].split(os.sep)
    return None if INSTALLED.intersection(parts) else "/".join(parts)


class Project:
    """This side's code. As a finder, it keeps editable installs from leading into the user's checkout."""

    def __init__(self, settings):
        self.root = settings["root"]
        self.user_tree = settings.get("userTree")
        self.loader = SourceFileLoader
        if settings["mode"] == "count":
            from .charges import ChargingLoader

            self.loader = ChargingLoader
        sys.path[:] = map(self.own_copy, sys.path)
        sys.meta_path.insert(0, self)
        sys.pycache_prefix = settings["cacheDirectory"]
        sys.dont_write_bytecode = False

    def path_of(self, file):
        return source_path(file, self.root)

    def own_copy(self, file):
        if not self.user_tree or self.path_of(file) is not None:
            return file
        path = source_path(file, self.user_tree)
        return file if path is None else os.path.normpath(os.path.join(self.root, path))

    def find_spec(self, name, path=None, target=None):
        finders = [finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec")]
        spec = next(filter(None, (finder.find_spec(name, path, target) for finder in finders)), None)
        if spec is None:
            return None
        if not spec.has_location:
            folders = list(spec.submodule_search_locations or ())
            if any(self.own_copy(folder) != folder for folder in folders):
                spec.submodule_search_locations = list(map(self.own_copy, folders))
            return spec
        file = self.own_copy(spec.origin)
        if file != spec.origin and not os.path.exists(file):
            raise ModuleNotFoundError(f"No module named {name!r} on this side", name=name)
        if file.endswith(".py") and self.path_of(file):
            return spec_from_file_location(name, file, loader=self.loader(name, file))
        return spec if file == spec.origin else spec_from_file_location(name, file)

    def module_name(self, file):
        """Puts the folders that the file's imports may start from on the path, and returns its dotted name."""
        folders = [os.path.dirname(file)]
        while len(folders[-1]) > len(self.root):
            folders.append(os.path.dirname(folders[-1]))
        holds = lambda folder, *names: any(os.path.exists(os.path.join(folder, name)) for name in names)
        plain = [folder for folder in folders if not holds(folder, "__init__.py")] or [self.root]
        starts = [folder for folder in plain if os.path.basename(folder) == "src" or holds(folder, *MANIFESTS)]
        start = (starts or plain[-1:])[0]
        for folder in (os.path.join(self.root, "src"), self.root, *reversed(starts), plain[0], start):
            if os.path.isdir(folder):
                sys.path.insert(0, folder)
        sys.path.extend(folder for folder in plain + folders[:1] if folder not in sys.path)
        # A regular package is imported from the folder that holds it.
        origin = plain[0] if plain[0] != folders[0] and not starts else start
        parts = os.path.relpath(file[: -len(".py")], origin).split(os.sep)
        return ".".join(parts[:-1] if parts[-1] == "__init__" and len(parts) > 1 else parts)

    def load(self, path, source=None):
        """Imports a file. `source` is a file to run in its place, with the same neighbours."""
        file = os.path.normpath(os.path.join(self.root, path))
        name = self.module_name(file)
        if source is None or (os.path.exists(file) and read(source) == read(file)):
            try:
                module = importlib.import_module(name)
                if getattr(module, "__file__", None) and os.path.samefile(module.__file__, file):
                    return module
            except ModuleNotFoundError as error:
                if not f"{name}.".startswith(f"{error.name}."):
                    raise
        # Also for a file whose name is taken, by the standard library for one.
        name += "_measured"
        loader = self.loader(name, file)
        module = sys.modules[name] = module_from_spec(spec_from_file_location(name, file, loader=loader))
        exec(loader.source_to_code(read(source or file), file), vars(module))
        return module


def read(file):
    with open(file, "rb") as stream:
        return stream.read()
