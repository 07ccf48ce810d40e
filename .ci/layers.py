#!/usr/bin/env python3
"""The step `layers` of .ci/run: each of the runtime's layers imports only those below it. In it, the
generator and the comparison, no files or folders that stand side by side import each other in a
circle.

An import counts against the file that defines the name, so a `mod.rs` that only gathers its
folder's names is on no circle.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# From the bottom. Those in one row do not import each other.
LAYERS = [
    ["budget", "table", "instrument"],
    ["machine"],
    ["simd"],
    ["prefilter"],
    ["pattern"],
    ["one", "pushdown"],
    ["seq"],
    ["set"],
    ["tools"],
    ["any"],
]

# The folders of the crates that have no circle.
CRATES = [
    "kmp-runtime/src",
    "kmp-codegen/src",
    "kmp-codegen/src/bin/kmp-gen",
    "kmp-specialize/src",
    "benches/compare",
]

Module = tuple[str, ...]

NOT_CODE = re.compile(r'//.*|\'(?:\\.|[^\'\\])\'|"(?:\\[\s\S]|[^"\\])*"|\(in [\w:]+\)')
USE = re.compile(r"(pub(?:\(\w+\))? +)?\buse ([^;]+);")
INLINE_MODULE = re.compile(r"\bmod (\w+) \{|[{}]")


def leaves(tree: str) -> Iterator[tuple[Module, str]]:
    """Each path of a `use` tree, with the name that it gets."""
    prefixes: list[Module] = [()]
    for words, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        written, _, alias = words.partition(" as ")
        path = prefixes[-1] + tuple(re.findall(r"\w+|\*", written))
        if mark == "{":
            prefixes.append(path)
        elif words.strip():
            path = path[:-1] if path[-1] == "self" else path
            yield path, alias.strip() or path[-1]
        if mark == "}":
            prefixes.pop()


def scopes(file: Module, code: str) -> Iterator[tuple[Module, str]]:
    """The file's code, apart for each module that it holds."""
    parts: dict[Module, str] = defaultdict(str)
    stack, start = [file], 0
    for brace in INLINE_MODULE.finditer(code):
        parts[stack[-1]] += code[start : brace.end()]
        start = brace.end()
        if brace[0] == "}":
            stack.pop()
        else:
            stack.append(stack[-1] + ((brace[1],) if brace[1] else ()))
    parts[file] += code[start:]
    yield from parts.items()


def absolute(scope: Module, path: Module) -> Module:
    if path[0] == "crate":
        return path[1:]
    while path[:1] in [("super",), ("self",)]:
        scope, path = scope[:-1] if path[0] == "super" else scope, path[1:]
    return scope + path


def imports(sources: dict[Module, str]) -> set[tuple[Module, Module]]:
    """Each file, with each other file whose names it uses."""
    reexports: dict[Module, Module] = {}
    uses: list[tuple[Module, Module]] = []
    for file, source in sources.items():
        for scope, code in scopes(file, NOT_CODE.sub("", source)):
            for public, tree in USE.findall(code):
                for path, name in leaves(tree):
                    target = absolute(scope, path)
                    if public:
                        reexports[scope + (name,)] = target
                    if not (public and target[: len(file)] == file):
                        uses.append((file, target))
            for path in re.findall(r"(?<![\w:])(?:\w+::)+\w+", USE.sub("", code)):
                uses.append((file, absolute(scope, tuple(path.split("::")))))

    def home(path: Module, followed: tuple[Module, ...] = ()) -> Module:
        for name in (path[: end + 1] for end in range(len(path))):
            is_module = name in sources and name != path
            if name in reexports and name not in followed and not is_module:
                return home(reexports[name] + path[len(name) :], (*followed, name))
        return next(path[:end] for end in range(len(path), -1, -1) if path[:end] in sources)

    return {(file, home(path)) for file, path in uses if file and home(path) not in (file, ())}


def upward_imports(sources: dict[Module, str]) -> Iterator[str]:
    height = {layer: row for row, layers in enumerate(LAYERS) for layer in layers}
    for layer in sorted({file[0] for file in sources if file} - height.keys()):
        yield f"{layer} is in no layer of .ci/layers.py"
    for user, used in sorted(imports(sources)):
        if user[0] != used[0] and height.get(used[0], -1) >= height.get(user[0], len(LAYERS)):
            yield f"{'::'.join(user)} imports {'::'.join(used)}, which is not below it"


def circles(sources: dict[Module, str]) -> Iterator[str]:
    folders: dict[Module, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for user, used in imports(sources):
        one, other = user + ("mod.rs",), used + ("mod.rs",)
        depth = next(i for i, (a, b) in enumerate(zip(one, other)) if a != b)
        folders[user[:depth]][one[depth]].add(other[depth])
    for folder, graph in folders.items():
        try:
            TopologicalSorter({name: sorted(used) for name, used in graph.items()}).prepare()
        except CycleError as error:
            yield f"a circle in {'::'.join(('crate', *folder))}: {' imports '.join(reversed(error.args[1]))}"


def read(folder: Path) -> dict[Module, str]:
    sources = {}
    for file in folder.rglob("*.rs"):
        path = file.relative_to(folder).with_suffix("").parts
        if path[0] != "bin":
            sources[path[:-1] if path[-1] in ("mod", "lib", "main") else path] = file.read_text()
    return sources


def main() -> None:
    crates = {folder: read(Path(__file__).parent.parent / folder) for folder in CRATES}
    runtime, comparison = crates["kmp-runtime/src"], crates["benches/compare"]
    found = [f"{folder}: {it}" for folder, sources in crates.items() for it in circles(sources)]
    if found := [*upward_imports(runtime), *found]:
        sys.exit("\n".join(found))
    # The patterns above only approximate Rust, so show that they still see each kind of fault.
    for check, sources, file, line in [
        (upward_imports, runtime, ("machine", "state"), "use crate::{Matcher as _};"),
        (circles, runtime, ("machine", "borders"), "use super::resume_bytes;"),
        (circles, comparison, ("topic",), "mod inner { fn f(_: super::super::board::Board) {} }"),
    ]:
        if not any(check({**sources, file: sources[file] + line})):
            sys.exit(f"the check does not see `{line}` in {'::'.join(file)}")
    for folder, sources in crates.items():
        print(f"{folder}: checked {len(imports(sources))} imports among {len(sources)} files")


if __name__ == "__main__":
    main()
