"""Step 3, verifying: the independent checker's findings on one shard, and then its word on the whole folder.

Findings only spare the checker a second reading. Their seal covers them, their certificate and the checker's code.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from zerosum.store.certificates import write_certificate
from zerosum.store.digest import checker_digest, file_digest, json_digest
from zerosum.store.layout import Layout
from zerosum.store.sealed import read_sealed, write_sealed
from zerosum.store.shard_folder import ShardFolder
from zerosum_check import Rejected
from zerosum_check.folder import certificates_of, verify_claim
from zerosum_check.induction.findings import Children, Findings, Reader, Refutation, Refutations, check_shard
from zerosum_check.induction.identities import read_identities
from zerosum_check.induction.refutations import read_refutations
from zerosum_check.lists.residuals import CheckedShard, Listing
from zerosum_check.reading import Record, blame_file, records
from zerosum_check.signs.odd import read_signs

DISCARDED = "discarded"
READERS: dict[str, Reader] = {"coset": read_identities, "odd": read_signs}  # for the kernels that need no search


def _in_order(items: frozenset[Any]) -> list[Any]:
    """A set as a list, so that the same findings have the same bytes."""
    return sorted(items, key=lambda item: json.dumps(item, default=_in_order))


def _as_record(found: Findings) -> Any:
    fields = [found.shard, found.settled, found.left, list(found.refuted.items()), found.children, found.problem]
    return json.loads(json.dumps(fields, default=_in_order))


def _refutations(record: list[Any]) -> Refutations:
    return frozenset(
        Refutation(shed, kernel, frozenset(map(frozenset, sets)), frozenset(gaps), agreeing)
        for shed, kernel, sets, gaps, agreeing in record
    )


def _checked_shard(record: list[Any]) -> CheckedShard:
    (factors, lengths, *others), number, counts = record
    return CheckedShard(Listing(tuple(factors), tuple(map(tuple, lengths)), *others), number, tuple(counts))


def _of_record(record: list[Any]) -> Findings:
    shard, settled, left, refuted, children, problem = record
    return Findings(
        None if shard is None else _checked_shard(shard),
        [(terms, _refutations(own)) for terms, own in settled],
        left,
        {_refutations(own): residuals for own, residuals in refuted},
        {terms: Children(frozenset(multisets), short) for terms, (multisets, short) in children.items()},
        problem,
    )


def _check(task: Record, certificate: Path) -> Any:
    """None if the checker rejects the file. It then reads it again for the conclusion, and says why."""
    read = READERS.get(task["kernels"]["name"], read_refutations)
    with suppress(Rejected):
        return _as_record(check_shard(tuple(task["quotient"]), read, certificate))
    return None


def _about(certificate: Path) -> list[str | None]:
    return [file_digest(certificate), checker_digest()]


def verify_shard(task: Record, certificate: Path, findings: Path) -> None:
    write_sealed(findings, _check(task, certificate), _about(certificate))


def _receipt_seal(receipt: Record) -> str:
    return json_digest([receipt["findings"], receipt["digest"], checker_digest()])


def discard(task: Record, certificate: Path) -> None:
    """Check a certificate. If it passes, put a *receipt* in its place, with the findings and its digest."""
    if findings := _check(task, certificate):
        size, digest = certificate.stat().st_size, file_digest(certificate)
        receipt = {"kind": DISCARDED, "bytes": size, "digest": digest, "findings": findings}
        write_certificate(certificate, receipt | {"seal": _receipt_seal(receipt)})


def _receipt_in(certificate: Path) -> Record | None:
    """None unless it is whole, and from today's checker."""
    with suppress(Rejected), blame_file(certificate):
        first: Record = next(records(certificate), {})
        if first["kind"] == DISCARDED and first["seal"] == _receipt_seal(first):
            return first
    return None


def certificate_bytes(layout: Layout) -> int:
    """The size of a proof, with that of its discarded shards."""
    size = 0
    for path in [layout.claim, *certificates_of(layout.claim)]:
        receipt = _receipt_in(path)
        size += receipt["bytes"] if receipt else path.stat().st_size
    return size


def certificates_digest(claim: Path) -> str:
    """One digest for a whole proof. It does not depend on the files' names, or on which were discarded."""
    digests = []
    for path in [claim, *certificates_of(claim)]:
        receipt = _receipt_in(path)
        digests.append(receipt["digest"] if receipt else file_digest(path))
    return json_digest(sorted(map(str, digests)))


def verify_folder(layout: Layout, shards: ShardFolder) -> Record:
    """The content of verification.json. The checker reads each file that has no findings."""
    known = {}
    discarded = 0
    for path in certificates_of(layout.claim):
        if receipt := _receipt_in(path):
            known[path] = _of_record(receipt["findings"])
            discarded += 1
        elif findings := read_sealed(shards.findings(path.name.removesuffix(".jsonl.gz")), _about(path)):
            known[path] = _of_record(findings)
    try:
        verification = {"valid": True, "statements": verify_claim(layout.claim, known)}
    except Rejected as error:
        return {"valid": False, "reason": str(error)}
    return verification | ({"discarded": discarded} if discarded else {})
