"""Every odd p-group, as one case, beside a quotient Z_2^r. docs/signs.md has the argument."""

from functools import reduce
from operator import xor

from zerosum.induction.cases import ALL
from zerosum.induction.problem import Batch, Record, Survivor, Tally
from zerosum.induction.refuters.outcome import json_line
from zerosum.induction.refuters.signs import find_signs


def _is_complement(order: int, terms: list[int]) -> bool:
    """With their sum, are the terms the elements of Z_2^4 outside a subgroup of order 4 or 8?"""
    missing = set(range(order)) - {*terms, reduce(xor, terms)}
    is_subgroup = all(x ^ y in missing for x in missing for y in missing)
    return is_subgroup and len(missing) in (4, 8) and len(missing) + len(terms) + 1 == order == 16


class Odd:
    """The `Kernels` that are p-groups, for any odd prime p."""

    label = "odd"

    def definition(self) -> Record:
        return {"name": "odd"}

    def settle(self, batch: Batch) -> Tally:
        """Two residuals over Z_2^4 have no signs. They are named as such, and the checker has the argument for them."""
        tally = Tally(searched=len(batch.rows))
        order = batch.quotient.order
        found = find_signs(batch.quotient, batch.rows, batch.t)
        for row, exponents in zip(batch.rows.tolist(), found, strict=True):
            if len(row) == 2 * batch.t + 3 and _is_complement(order, row):
                record = {"kind": "complement", "terms": row}
            elif exponents is not None:
                record = {"kind": "signs", "terms": row, "signs": [(-1) ** e for e in exponents]}
            else:
                tally.survivors.append(Survivor(tuple(row), ALL))
                continue
            if batch.emit:
                batch.emit(json_line(record))
        return tally
