"""What one file shows, checked by itself: perhaps one shard of a list, and then what becomes of some residuals."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from zerosum_check.groups import Group, group
from zerosum_check.lists.residuals import CheckedShard, check_list
from zerosum_check.parallel import each_file
from zerosum_check.reading import blame_file, records, require

Sets = frozenset[frozenset[int]]
SIGNS = "signs"  # in the place of a kernel


class Refutation(NamedTuple):
    """With so many disjoint zero-sums shed, the zero-sums of the rest cannot take values in any of these sets."""

    shed: int
    kernel: str  # as its record names it
    sets: Sets = frozenset()
    gaps: frozenset[int] = frozenset()  # for a family of kernels Z_n: this holds for the n that divide none of these
    agreeing: int = 0  # a refutation by signs has only this: every character agrees with so many terms


class Children(NamedTuple):
    """What a residual becomes when any block joins it, up to automorphism."""

    multisets: frozenset[str]
    short: int = 0  # those with a zero-sum of at most so many terms are left out


Refutations = frozenset[Refutation]
# A reader checks records, and gives each one's residual. None says only that other files go on with that residual.
Reader = Callable[[Group, Iterator[Any]], Iterator[tuple[str, Refutation | Children | None]]]


class Findings(NamedTuple):
    """A listed residual is *settled* if its file refutes it and leaves it to no other. Most are, and need no name."""

    shard: CheckedShard | None
    settled: list[tuple[str, Refutations]]  # one residual for all that have its length and these refutations
    left: list[str]  # the other listed residuals
    refuted: dict[Refutations, list[str]]  # all but the settled residuals
    children: dict[str, Children]
    problem: str = ""  # element numbers and refutations mean something else in any other


def problem_name(factors: tuple[int, ...], read: Reader) -> str:
    """The quotient that a file is read over, and the kind of its records."""
    return f"{read.__name__} over {list(factors)}"


def findings_of(factors: tuple[int, ...], read: Reader, lines: Iterator[Any]) -> Findings:
    """Check the records of one file, over the quotient with these factors."""
    shard, listed = None, list[str]()
    if (first := next(lines, None)) is not None:
        require(first["kind"] != "discarded", "this shard was deleted after its check, so it cannot be checked again")
        if first["kind"] == "residual_list":
            shard, listed = check_list(first, lines)
        else:
            lines = chain([first], lines)

    refutations: dict[str, Refutations] = {}
    shared: dict[Refutations, Refutations] = {}  # there are few, so each is held once
    children = {}
    left = set()
    for terms, outcome in read(group(factors), lines):
        if isinstance(outcome, Refutation):
            own = refutations.get(terms, frozenset()) | {outcome}
            refutations[terms] = shared.setdefault(own, own)
        elif outcome is None:
            left.add(terms)
        else:
            children[terms] = outcome
    require(left.issubset(listed), "a certificate for something else: a residual is left that is not listed")

    settled: dict[tuple[int, Refutations], str] = {}
    for terms in listed:
        if terms in refutations and terms not in left:
            settled.setdefault((len(terms), refutations.pop(terms)), terms)
        else:
            left.add(terms)
    refuted = defaultdict(list)
    for terms, own in refutations.items():
        refuted[own].append(terms)
    examples = [(terms, own) for (_, own), terms in settled.items()]
    return Findings(shard, examples, sorted(left), dict(refuted), children)


def check_file(factors: tuple[int, ...], read: Reader, path: Path) -> Findings:
    with blame_file(path):
        return findings_of(factors, read, records(path))


def check_shard(factors: tuple[int, ...], read: Reader, path: Path) -> Findings:
    """As `check_file`, for findings that are kept until a claim needs them."""
    return check_file(factors, read, path)._replace(problem=problem_name(factors, read))


def all_findings(
    quotient: Group, read: Reader, files: list[Path], known: Mapping[Path, Findings]
) -> Iterator[Findings]:
    """`known` holds what `check_shard` has given already, when the workflow has made each file a job."""
    for path in files:
        if path in known:
            require(known[path].problem == problem_name(quotient.factors, read), f"{path} is about another problem")
            yield known[path]
    with each_file(partial(check_file, quotient.factors, read), [path for path in files if path not in known]) as found:
        yield from found
