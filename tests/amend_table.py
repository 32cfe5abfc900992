"""Puts certified groups into the published atlas, and keeps its other rows: python tests/amend_table.py FOLDER ..."""

import sys
from pathlib import Path

from zerosum import Group
from zerosum.constants.atlas import CERTIFIED, CITED, OPEN
from zerosum.inputs.shipped_table import recorded_row, shipped_rows
from zerosum.report.atlas import render_atlas
from zerosum.report.public_table import COLUMNS, public_row
from zerosum.store.atlas import write_csv
from zerosum.store.tables import StoredTable

DOCS = Path(__file__).parents[1] / "docs"
MAX_ORDER = 1000
ABOUT = ["certificate_bytes", "certificate_digest", "checked_by", "discarded"]


def published(cells):
    """A row of the sheet, as the job for its group gave it: the entry, and what is noted about its certificates."""
    group = Group(tuple(map(int, cells["invariants"].split())) or (1,))
    row = recorded_row(group)
    entry = {
        "group": str(group),
        "invariants": list(group.invariants),
        "order": group.order,
        "rank": len(group.invariants),
        "M": group.davenport_lower_bound,
        "value": row.value,
        "at_least": row.at_least,
        "at_most": row.at_most,
        "status": row.status,
        "method": row.source if row.status in (CITED, OPEN) else row.source.partition(": ")[2],
        "witness": row.witness,
        "reason": None,
    }
    return entry, {name: getattr(row, name) for name in ABOUT} if row.status == CERTIFIED else {}


def amend(folders, into):
    rows = {entry["group"]: (entry, about) for entry, about in map(published, shipped_rows().values())}
    for folder in folders:
        stored = StoredTable(Path(folder, "constant.parquet"), "atlas")
        (entry,) = stored.rows()
        before, _ = rows[entry["group"]]
        if entry["status"] != CERTIFIED or not before["at_least"] <= entry["value"] <= before["at_most"]:
            raise SystemExit(f"{folder} has no certified value within the published bounds")
        rows[entry["group"]] = entry, stored.about
    entries, abouts = [entry for entry, _ in rows.values()], {name: about for name, (_, about) in rows.items()}
    write_csv(into / "davenport.csv", COLUMNS, (public_row(*row) for row in rows.values()))
    (into / "atlas.html").write_text(render_atlas(entries, abouts, MAX_ORDER), "utf-8")


if __name__ == "__main__":
    amend(sys.argv[1:], DOCS)
