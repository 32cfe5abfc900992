"""The commands bounds and decide."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from zerosum import defaults
from zerosum.cli import citing, common
from zerosum.errors import InputError, Undecided
from zerosum.groups.notation import format_runs, format_term
from zerosum.groups.statement import ShownWitness
from zerosum.libraries import without_pandas


@click.command("bounds")
@click.argument("k", type=int)
@click.argument("ell", type=int)
@common.delta_option
@click.option("--seconds", type=float, help="Search this long for eta. Without it, only orders up to 64 are searched.")
@common.threads_option
@common.json_option
def bounds_command(k: int, ell: int, delta: int | None, seconds: float, threads: int, as_json: bool) -> None:
    """The constants in the paper's proof that Z_K^ELL + Z_n can be decided (thm:decidable)."""
    from zerosum.api import decisions

    with common.working(seconds) as budget:
        found = decisions.bounds(k, ell, delta, threads=threads, seconds=budget)
    lines = [
        f"k = {k}, l = {ell}, delta = {found.delta}",
        f"eta(Z_{k}^{ell}) = {found.eta or '?'} ({found.eta_method})",
    ]
    lines.append(f"{'':10}{'c = k^(l+1)':>16}{'c = eta - k':>16}")
    for name, value in found.generic.items():
        lines.append(f"{name:10}{value:>16} {found.from_eta[name] if found.from_eta else '?':>15}")
    bound = found.infinite_set_bound or "stated only for l >= 3 and delta >= 2"
    lines.append(f"The bound on the least member of an infinite set (prop:bound): {bound}")
    common.finish(as_json, {"k": k, "ell": ell, **found.generic, **vars(found)}, lines)


def _stage_line(row: dict[str, Any]) -> str:
    """A count that would have taken long is missing."""
    counts = (f"{row[key]:,} {key}" for key in ("residuals", "searched", "survivors") if row[key] is not None)
    return f"  t = {row['t']}: {', '.join(counts)}"


def _number_or_family(text: str) -> int | str:
    try:
        return int(text)
    except ValueError:
        return text


@click.command("decide")
@click.argument("k", type=_number_or_family, metavar="FAMILY | K")
@click.argument("ell", type=int, required=False)
@common.delta_option
@click.option("--every-n", is_flag=True, help="Ask about Z_K^(ELL-1) + Z_Kn, whether or not n is coprime to K.")
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), help="A folder for tables and certificates.")
@click.option("--witness", type=click.IntRange(1), metavar="N", help="Print a zero-sum free multiset for this member.")
@click.option(
    "--max-nodes", type=int, default=defaults.DECISION_NODES, show_default=True, help="The node budget of each search."
)
@common.estimate_option
@click.option(
    "--eta", type=click.IntRange(1, 61), help="With --estimate: for a workflow's decision that has this `eta`."
)
@common.samples_option
@citing.options
@common.long_work_options
@without_pandas()
def decide_command(
    out: Path | None,
    witness: int | None,
    estimate: bool,
    eta: int | None,
    samples: int,
    seconds: float,
    threads: int,
    fresh: bool,
    latex: bool,
    bibtex: bool,
    as_json: bool,
    **question: Any,
) -> None:
    """The n with D(G) > kn + delta in a FAMILY of groups G = F + Z_kn, all at once (thm:decidable).

    By default, kn + delta is M(G). K ELL stands for Z_K^ELL + Z_n, with the n coprime to K.

    \b
    Examples: zerosum decide "Z_2^2 + Z_4 + Z_4n" --out decided
              zerosum decide 2 5 --witness 3
    """
    from zerosum.api import decisions

    if eta is not None and not estimate:
        raise InputError("--eta goes with --estimate; the workflow runs such a decision (docs/cluster.md)")
    try:
        with common.working(seconds) as budget:
            if estimate:
                from zerosum.induction.questions.cost import estimate_decision

                asked, settings = decisions.checked_question(**question)
                cost = estimate_decision(asked, replace(settings, eta=eta), samples, budget)
            else:
                found = decisions.decide(**question, out=out, threads=threads, seconds=budget, resume=not fresh)
    except Undecided as error:
        common.finish(as_json, {"kind": "undecided", "reason": str(error)}, [f"Undecided: {error}."], decided=False)
    if estimate:
        common.finish_estimate(as_json, cost)
    data, decided = found.definition() | {"residuals": found.levels, "survivors": found.survivors}, not found.open
    lines = [found.sentence()]
    if not decided:
        lines += map(_stage_line, found.levels)
        rows = (
            f"t = {row['t']}, n = {row['moduli']} ({row['fate']}): {''.join(map(format_term, row['terms']))}"
            for row in found.survivors
        )
        if found.survivors:
            lines += ["Surviving residuals:", *common.some(rows, len(found.survivors))]
    statement = found.statement()
    if witness:
        powers = found.multiset(witness) if witness in found.members else {}
        data["witness"] = [{"term": term, "multiplicity": copies} for term, copies in powers.items()] or None
        text = format_runs(powers.items())
        group = found.question.name(witness)
        lines.append(f"Zero-sum free over {group}: {text}" if powers else f"No witness for n = {witness}.")
        if powers:
            statement = replace(statement, witness=ShownWitness(f"Zero-sum free over {group}", list(powers.items())))
    lines += common.checkers_word(out) if out else ["For certificates, add --out FOLDER."]
    texts = citing.Wanted(latex, bibtex).texts(statement, out)
    common.finish(as_json, data | texts, texts.values() or lines, decided)
