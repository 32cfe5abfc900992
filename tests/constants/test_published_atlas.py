"""The atlas in docs/, compared with the public table and with other routes."""

import os

import pandas as pd
import pytest

import zerosum
from amend_table import amend
from published_table import assert_no_worse_than_published
from support import PUBLISHED, ROOT
from zerosum.constants.atlas import abelian_groups
from zerosum.constants.credit import is_in_the_table


@pytest.fixture(scope="module")
def rows():
    table = pd.read_csv(ROOT / "docs/davenport.csv").rename(columns={"Davenport Constant": "value", "D*": "M"})
    return dict(zip(abelian_groups(1000), table.query("order <= 1000").itertuples(), strict=True))


def test_it_agrees_with_the_public_table(rows):
    known = [group for group in rows if is_in_the_table(group)]
    assert len(known) == 982
    assert [rows[group].value for group in known] == [PUBLISHED.get(g.invariants, rows[g].M) for g in known]


def test_each_witness_that_exceeds_m_is_zero_sum_free(rows):
    above = {group: row for group, row in rows.items() if row.at_least > row.M}
    assert len(above) > 20
    for group, row in above.items():
        found = zerosum.inspect(group, row.witness)
        assert list(found.zero_sum_lengths) == [] and len(found.terms) == row.at_least - 1


@pytest.mark.slow
def test_a_new_table_is_no_worse(fresh):
    """Before a new table is published, set ZEROSUM_NEW_TABLE to the full path of its davenport.csv."""
    if path := os.environ.get("ZEROSUM_NEW_TABLE"):
        assert assert_no_worse_than_published(path) == len(zerosum.load_atlas())
    else:
        fresh.snakemake("atlas", *fresh.configure(atlas={"max_order": 200}), cores=2)
        assert assert_no_worse_than_published(fresh.results / "atlas/davenport.csv") == len(abelian_groups(200))


@pytest.mark.parametrize(("column", "change"), [("at_least", -1), ("at_most", 1), ("at_least", 10**4)])
def test_that_comparison_notices_a_worse_row(tmp_path, column, change):
    table = pd.read_csv(ROOT / "docs/davenport.csv")
    table.loc[table.index[-1], column] += change
    table.to_csv(tmp_path / "new.csv")
    with pytest.raises(AssertionError):
        assert_no_worse_than_published(tmp_path / "new.csv")


def test_its_page_says_what_its_sheet_says(tmp_path):
    amend([], tmp_path)
    for name in ("davenport.csv", "atlas.html"):
        assert (tmp_path / name).read_bytes() == (ROOT / "docs" / name).read_bytes()


def test_an_amendment_changes_only_its_own_row_and_needs_a_certified_value(tmp_path):
    zerosum.constant("davenport", "Z_2^4 + Z_6", proof=tmp_path / "proved")
    amend([tmp_path / "proved"], tmp_path)
    before, after = (pd.read_csv(folder / "davenport.csv", dtype=str) for folder in (ROOT / "docs", tmp_path))
    assert set(after.invariants[before.compare(after).index]) <= {"2 2 2 2 6"}
    assert after.set_index("invariants").checked_by["2 2 2 2 6"].startswith(f"zerosum {zerosum.__version__},")
    zerosum.constant("davenport", "Z_3^3 + Z_15", proof=tmp_path / "open", seconds=0)
    with pytest.raises(SystemExit, match="no certified value"):
        amend([tmp_path / "open"], tmp_path)


def test_its_files_are_small():
    assert sum((ROOT / "docs" / name).stat().st_size for name in ("davenport.csv", "atlas.html")) < 2 * 10**6


@pytest.mark.slow
@pytest.mark.parametrize(
    ("factors", "quotient"),
    [
        *(((2, 2, 2, 2, n), "2,2,2,2,4") for n in (12, 20, 28, 36, 44, 52, 60)),
        *(((2, 2, 2, 2, n), "2,2,2,2,6") for n in (18, 30, 42, 54)),
        ((2, 2, 2, 2, 2, 12), "2,2,2,2,2,4"),
        *(((2, 2, 4, n), "2,2,4,4") for n in (12, 20, 28, 36, 44, 52)),
        ((2, 2, 12, 12), "2,2,4,4"),
        ((2, 2, 8, 24), "2,2,4,4"),
    ],
    ids=str,
)
def test_a_second_route_gives_the_same_value(rows, factors, quotient):
    group = zerosum.Group(factors)
    found = zerosum.constant("davenport", group, quotient=quotient)
    assert found.value == rows[group].value and found.method not in rows[group].Justification
