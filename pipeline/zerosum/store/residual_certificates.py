"""The certificate that a shard lists all its hard residuals; `zerosum_check.lists.residuals` reads it.

It holds only the reasons for the branches that are skipped. The checker walks the tree itself,
recomputes the bound on the length, and so meets the residuals in the order in which they came.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from zerosum import limits
from zerosum.budget import Budget
from zerosum.groups.tables import Elements
from zerosum.orbits.residuals import HardResiduals
from zerosum.store.certificates import CertificateWriter

EXPONENT = 60


def _line(reasons: NDArray[np.int64], last_visit: int) -> bytes:
    """One record of reasons. There are millions, so Arrow formats them in bulk."""
    from zerosum.orbits.aimed.records import COUNT, NUMBERS, VISIT

    rows = reasons.copy()
    rows[:, VISIT] = np.diff(reasons[:, VISIT], prepend=last_visit)  # gaps pack well
    columns, ends = np.arange(rows.shape[1]), NUMBERS + rows[:, COUNT]
    numbers = pa.array(rows[(columns >= VISIT) & (columns < ends[:, None])]).cast(pa.string())
    offsets = np.concatenate(([0], np.cumsum(ends - VISIT))).astype(np.int32)
    each = pc.binary_join(pa.ListArray.from_arrays(offsets, numbers), ",")
    joined = pc.binary_join(pa.ListArray.from_arrays([0, len(each)], each), "],[")[0].as_py()
    return f'{{"reasons":[[{joined}]]}}\n'.encode()


def certified_residuals(
    writer: CertificateWriter, listing: HardResiduals, shard: int = 1, shards: int = 1, budget: Budget | None = None
) -> Iterator[dict[int, Elements]]:
    """The residuals of `listing.stretches`. The list is whole once they are all taken."""
    from zerosum.orbits.aimed.records import VISIT

    limits.require(listing.group.order, limits.CERTIFIED_QUOTIENT, "the order of a group whose residuals are certified")
    limits.require(listing.group.exponent, EXPONENT, "the exponent of a group whose residuals are certified")
    counts = dict.fromkeys(sorted(listing.most_disjoint), 0)
    visits = last_visit = 0
    writer.add(
        {
            "kind": "residual_list",
            "group": list(listing.group.factors),
            "lengths": sorted(listing.most_disjoint.items()),
            **({"closed": True} if listing.closed else {}),
            **({"cosets": True} if listing.closed and listing.tuned else {}),
            **({"beyond": listing.beyond} if listing.beyond else {}),
            "split": listing.split(shards),
            "shards": shards,
            "shard": shard,
        }
    )
    for stretch in listing.stretches(shard, shards, budget, certified=True):
        visits = stretch.visits
        if len(stretch.reasons):
            writer.add_lines(_line(stretch.reasons, last_visit), 1)
            last_visit = int(stretch.reasons[-1, VISIT])
        for length, rows in stretch.residuals.items():
            counts[length] += len(rows)
        yield stretch.residuals
    writer.add({"visits": visits, "residuals": list(counts.values())})
