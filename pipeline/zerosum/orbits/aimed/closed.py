"""The cuts where the terms must sum to zero. The checker repeats each."""

from zerosum.compiling import inner, signed
from zerosum.groups.tables import Tables
from zerosum.orbits.aimed.disjoint import Systems, list_zero_sums
from zerosum.orbits.aimed.records import BESIDE, NUMBERS, Tree, add_reason

LAST_TERMS = 3  # with more to come, nearly any sum can be reached
SHORTEST_ZERO_SUMS = 16  # so many of them narrow the candidates


@inner
def _start_marking(tree: Tree) -> None:
    """The steps are numbered through the whole walk, so no mark has to be cleared."""
    tree.state[0]["step"] += 1


@inner
def _mark(tree: Tree, row: int, count: int, total: int) -> int:
    """Append a sum to a row that has so many, unless it is marked already. Return their new number."""
    step = tree.state[0]["step"]
    is_new = tree.marks[total] != step
    tree.marks[total] = step
    tree.sums[row, count] = total
    return count + 1 if is_new else count


@inner
def _keep(group: Tables, tree: Tree, depth: int, marked: bool) -> None:
    """Keep the candidates whose negative is marked, or the others."""
    node, terms, most_copies = tree.nodes[depth], tree.terms[depth], tree.most_copies[depth]
    kept = room = 0
    for candidate in range(node["candidates"]):
        if (tree.marks[group.negative[terms[candidate]]] == tree.state[0]["step"]) == marked:
            terms[kept], most_copies[kept] = terms[candidate], most_copies[candidate]
            room += most_copies[kept]
            kept += 1
    node["candidates"], node["room"] = kept, room


@inner
def _coset_can_close(group: Tables, tree: Tree, depth: int, missing: int) -> bool:
    """Further terms differ from the first candidate only within the subgroup that the differences generate."""
    node, terms = tree.nodes[depth], tree.terms[depth]
    total = node["total"]
    for _ in range(missing):
        total = signed(group.add[terms[0], total])
    minus_first = group.add[group.negative[terms[0]]]
    _start_marking(tree)
    step = tree.state[0]["step"]
    count = _mark(tree, signed(0), signed(0), signed(0))
    for candidate in range(node["candidates"]):
        difference = minus_first[terms[candidate]]
        if tree.marks[total] != step and tree.marks[difference] != step:
            plus = group.add[difference]
            i = 0
            while i < count:
                count = _mark(tree, signed(0), count, signed(plus[tree.sums[0, i]]))
                i += 1
    return bool(tree.marks[total] == step)


@inner
def can_close(group: Tables, tree: Tree, depth: int) -> bool:
    """Near the end, keep the candidates that can bring the sum to zero with others. False if too few are left."""
    node = tree.nodes[depth]
    node["total"] = tree.nodes[depth - 1]["total"]
    for _ in range(node["copies"]):
        node["total"] = group.add[node["term"], node["total"]]
    missing = tree.state[0]["closed"] - node["length"]
    if missing == 0:
        return bool(node["total"] == 0)
    if missing > LAST_TERMS:
        return not tree.state[0]["by_cosets"] or _coset_can_close(group, tree, depth, missing)
    _start_marking(tree)
    count = _mark(tree, signed(0), signed(0), node["total"])
    for taken in range(1, missing):
        _start_marking(tree)
        earlier, count = count, signed(0)
        for i in range(earlier):
            plus = group.add[tree.sums[taken - 1, i]]
            for candidate in range(node["candidates"]):
                count = _mark(tree, taken, count, signed(plus[tree.terms[depth, candidate]]))
    _keep(group, tree, depth, True)
    return bool(node["room"] >= missing)


@inner
def _mark_sums_beside(group: Tables, tree: Tree, depth: int, zero_sum: int) -> None:
    """Mark the subset sums of the other terms."""
    _start_marking(tree)
    count = _mark(tree, signed(0), signed(0), signed(0))
    for place in range(1, depth + 1):
        power = tree.nodes[place]
        plus = group.add[power["term"]]
        for position in range(power["length"] - power["copies"], power["length"]):
            if (zero_sum >> position) & 1 == 0:
                for i in range(count):
                    count = _mark(tree, signed(0), count, signed(plus[tree.sums[0, i]]))


@inner
def narrow_beside_zero_sums(group: Tables, tree: Tree, systems: Systems, depth: int) -> None:
    """If two disjoint zero-sums are too many, no further term may end one beside a zero-sum that is there."""
    state, node = tree.state[0], tree.nodes[depth]
    missing = state["closed"] - node["length"]
    longest = node["length"] + 1 - state["shortest"]
    if tree.most_disjoint[state["closed"]] != 1 or missing < 2 or longest < state["shortest"]:
        return
    _, count = list_zero_sums(group, systems, tree.nodes[1 : depth + 1], longest)
    for zero_sum in systems.zero_sums[: min(count, SHORTEST_ZERO_SUMS)]:
        room = node["room"]
        if room < missing:
            return
        _mark_sums_beside(group, tree, depth, zero_sum)
        _keep(group, tree, depth, False)
        if node["room"] < room and len(tree.reasons):
            tree.reasons[add_reason(tree, signed(BESIDE), signed(1)), NUMBERS] = zero_sum
