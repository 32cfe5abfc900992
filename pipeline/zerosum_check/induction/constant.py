"""The claim that D(G) has a value: a witness shows that it is no less, and a theorem or a proof that it is no more."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import lcm, prod
from pathlib import Path

from zerosum_check.factors import invariants, is_prime_power, name
from zerosum_check.groups import Group, group
from zerosum_check.induction.findings import Findings, all_findings
from zerosum_check.induction.listed_kernel import ListedKernel
from zerosum_check.induction.refutations import read_refutations
from zerosum_check.induction.stages import Stages
from zerosum_check.lists.evidence import Evidence, conditions
from zerosum_check.reading import Record, Rejected, first_kind, integer, require, require_only
from zerosum_check.signs.bound import by_signs
from zerosum_check.signs.lemma import admits_signs

LARGEST_ORDER = 2**22
MOST_FACTORS = 64
EVERY_LENGTH = [[1, None]]


def _translated(elements: int, factors: Sequence[int], term: Sequence[int]) -> int:
    """A set of elements plus a term. Bit i stands for element number i, so each coordinate rotates runs of bits."""
    order = prod(factors)
    run = order
    for x, n in zip(term, factors, strict=True):
        up = (x % n) * (run // n)
        staying = (1 << (run - up)) - 1  # in the first run, the bits that do not wrap round
        width = run
        while width < order:
            staying |= staying << width
            width *= 2
        elements = ((elements & staying) << up) | ((elements & ~staying) >> (run - up))
        run //= n
    return elements


def _require_zero_sum_free(factors: Sequence[int], terms: Sequence[Sequence[int]]) -> None:
    """The definition: 0 is not among the sums of the non-empty sub-multisets.

    The copies of a term go in 1, 2, 4, ... at a time, and then the rest. Any number of them is a sum of these parts.
    """
    for term in terms:
        for x, n in zip(term, factors, strict=True):
            integer(x, 0, n - 1, "a coordinate of the witness")
    zero = 1
    sums = 0
    for term, copies in Counter(map(tuple, terms)).items():
        together = 1
        while copies > 0:
            together = min(together, copies)
            sums |= _translated(sums | zero, factors, [together * x for x in term])
            copies -= together
            together *= 2
    require((sums & zero) == 0, "the witness has a zero-sum")


def _by_theorem(factors: list[int], value: int, files: list[Path]) -> str:
    """Olson's theorems give D(G) = M(G) = 1 + the sum of n_i - 1."""
    chain = invariants(factors)
    require(value == 1 + sum(n - 1 for n in chain) and not files, "a theorem gives M(G), and needs no other file")
    if len(chain) <= 2:
        return "It cites the theorem for rank <= 2 (Olson; van Emde Boas and Kruyswijk)."
    require(is_prime_power(chain[-1]), "no theorem that the checker knows covers this group")
    return "It cites Olson's theorem for p-groups."


def _by_search(factors: list[int], value: int, files: list[Path]) -> str:
    """The list of all zero-sum free orbits ends before this length."""
    evidence = Evidence(files, {})
    free = evidence.take(conditions(factors, EVERY_LENGTH, length=None))
    require(not free.level(value) and not evidence.enumerations, "the search does not end at this length")
    return "The upper bound is by listing all zero-sum free multisets. It cites no theorem."


def _kernel(kernel: Group, quotient: Group, files: list[Path]) -> ListedKernel:
    covers: list[Record] = []
    evidence = Evidence(files, {"cover": covers.append})
    free = evidence.take(conditions(list(kernel.factors), EVERY_LENGTH, length=None))
    require(not evidence.enumerations, "a certificate for something else")
    return ListedKernel(kernel, free, covers, admits_signs(quotient, kernel))


def _by_induction(
    factors: list[int], value: int, divisors: list[int], files: list[Path], known: Mapping[Path, Findings]
) -> str:
    """For d_i dividing n_i, the subgroups d_i Z_n_i give a kernel whose quotient is the sum of the Z_d_i."""
    for d, n in zip(divisors, factors, strict=True):
        require(n % integer(d, 1, None, "a divisor") == 0, "the quotient is not one of this group")
    quotient = group(invariants(divisors))
    kernel_group = group(invariants([n // d for d, n in zip(divisors, factors, strict=False)]))
    enumerations = [path for path in files if first_kind(path) == "enumeration"]
    kernel = _kernel(kernel_group, quotient, enumerations)
    k = lcm(*quotient.factors)
    require(value >= k * (kernel.davenport - 1), "too few terms to fill the blocks")
    findings = all_findings(quotient, read_refutations, [path for path in files if path not in enumerations], known)
    Stages(quotient, value - k * kernel.davenport, findings, short_cuts=True).refute(kernel)
    route = f"the quotient {name(quotient.factors)} and the kernel {name(kernel_group.factors)}"
    cited = " and ".join(sorted(kernel.cites)) or "no theorem"
    return f"The upper bound is by the inductive method, with {route}. It cites {cited}."


def check(claim: Record, files: list[Path], known: Mapping[Path, Findings] = {}) -> list[str]:
    """Both bounds."""
    route = ["divisors"] if claim["method"] == "induction" else []
    require_only(claim, ["group", "value", "witness", "method", *route])
    require(0 < len(claim["group"]) <= MOST_FACTORS, "a group has 1 to 64 factors")
    factors = [integer(n, 1, None, "a factor") for n in claim["group"]]
    require(prod(factors) <= LARGEST_ORDER, "order over 2^22")
    value = len(claim["witness"]) + 1
    require(value == claim["value"], "the witness has another length")
    _require_zero_sum_free(factors, claim["witness"])
    match claim["method"]:
        case "theorem":
            upper_bound = _by_theorem(factors, value, files)
        case "search":
            upper_bound = _by_search(factors, value, files)
        case "induction":
            upper_bound = _by_induction(factors, value, claim["divisors"], files, known)
        case "signs":
            upper_bound = by_signs(factors, value, files, known)
        case _:
            raise Rejected("an unknown method")
    return [f"D({name(factors)}) = {value}. The lower bound is by a witness of {value - 1} terms. {upper_bound}"]
