"""The method "signs" of the claim "constant": the inductive method, with the quotient Z_2^r and any odd p-group.

Read `lemma` and `odd` first. For r = 4, `rank_four` then rules out the two residuals that have no signs.
"""

from collections.abc import Mapping
from pathlib import Path

from zerosum_check.factors import invariants, is_prime_power, name
from zerosum_check.groups import group
from zerosum_check.induction.findings import Findings, all_findings
from zerosum_check.induction.stages import Stages
from zerosum_check.reading import require
from zerosum_check.signs import rank_four
from zerosum_check.signs.odd import OddKernels, read_signs


def by_signs(factors: list[int], value: int, files: list[Path], known: Mapping[Path, Findings]) -> str:
    """That no multiset of `value` terms is zero-sum free."""
    quotient = group([2 for n in factors if n % 2 == 0])
    kernel = invariants([n // 2 if n % 2 == 0 else n for n in factors])
    require(kernel and kernel[-1] % 2 == 1 and is_prime_power(kernel[-1]), "signs need Z_2^r and an odd p-group")
    p = next(divisor for divisor in range(2, kernel[-1] + 1) if kernel[-1] % divisor == 0)
    d = 1 + sum(n - 1 for n in kernel)  # Olson's theorem
    delta = value - 2 * d
    require(delta >= 0, "too few terms to fill the blocks")
    needs_rank_four = quotient.order == 16 and delta == 3
    stages = Stages(quotient, delta, all_findings(quotient, read_signs, files, known))
    stages.refute(OddKernels(sets_complements_aside=needs_rank_four))
    if needs_rank_four:
        scope = f"Two residuals have none, and fall to {rank_four.refute(kernel, p, d)}."
    else:
        scope = f"They show that D({name(quotient.factors)} + K) <= 2 D(K) + {delta} for every odd p-group K."
    return (
        f"The upper bound is by signs on the residuals over {name(quotient.factors)}. {scope} "
        "The argument is in docs/signs.md, and is not peer reviewed. It cites Olson's theorem for p-groups."
    )
