"""Fast, checkable computer proofs in zero-sum theory.

The names in `__all__` are the public API (docs/api.md, docs/factorization.md); everything else may change.
They load on first use, so that a job imports only what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.3.0"
__all__ = [
    "Group",
    "InputError",
    "Rejected",
    "Undecided",
    "atlas",
    "atoms",
    "bounds",
    "constant",
    "decide",
    "enumerate_orbits",
    "factorize",
    "format_multiset",
    "inspect",
    "load_atlas",
    "load_graph",
    "load_table",
    "lookup",
    "parse_group",
    "search_maps",
    "snakefile",
    "solvable",
    "target_graph",
    "verify",
]

_HOMES = {
    "zerosum.api.atlas": ("atlas",),
    "zerosum.api.constants": ("constant",),
    "zerosum.api.decisions": ("bounds", "decide"),
    "zerosum.api.factorization": ("atoms", "factorize"),
    "zerosum.api.inspection": ("inspect",),
    "zerosum.api.linear": ("solvable",),
    "zerosum.api.lookup": ("load_atlas", "lookup"),
    "zerosum.api.notation": ("format_multiset", "parse_group"),
    "zerosum.api.orbits": ("enumerate_orbits",),
    "zerosum.api.searches": ("search_maps", "target_graph"),
    "zerosum.api.workflow": ("snakefile",),
    "zerosum.errors": ("InputError", "Undecided"),
    "zerosum.groups.group": ("Group",),
    "zerosum.store.loaders": ("load_graph", "load_table"),
    "zerosum_check": ("Rejected", "verify"),
}

if TYPE_CHECKING:
    from zerosum.api.atlas import atlas
    from zerosum.api.constants import constant
    from zerosum.api.decisions import bounds, decide
    from zerosum.api.factorization import atoms, factorize
    from zerosum.api.inspection import inspect
    from zerosum.api.linear import solvable
    from zerosum.api.lookup import load_atlas, lookup
    from zerosum.api.notation import format_multiset, parse_group
    from zerosum.api.orbits import enumerate_orbits
    from zerosum.api.searches import search_maps, target_graph
    from zerosum.api.workflow import snakefile
    from zerosum.errors import InputError, Undecided
    from zerosum.groups.group import Group
    from zerosum.store.loaders import load_graph, load_table
    from zerosum_check import Rejected, verify


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'zerosum' has no attribute {name!r}")
    home = next(module for module, names in _HOMES.items() if name in names)
    if home not in ("zerosum.errors", "zerosum_check"):
        import_module("zerosum.errors").require_unix()
    return getattr(import_module(home), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
