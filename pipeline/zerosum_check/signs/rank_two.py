"""That the 116 equations have no solution if tau factors through F_p^2, for any odd prime p.

Scale tau so that each equation adds up to 2. The points are three cosets of V. Write point u of the first as the sum of
psi_j(u) a_j, over the characters psi_0 = 1, psi_1, psi_2, psi_3 of V. Use b_j and c_j for the other cosets, and put
[ijk] = tau(a_i, b_j, c_k). Indices add as characters multiply. The code below confirms these equations, for every
order of the cosets and of 1, 2, 3:

1. [000] = 1, and [ijk] = 0 for all other i + j + k = 0.
2. [111] + [222] + [333] = 1, and [010] + [232] + [323] = 0.
3. tau(a_0^3 - a_0 (a_1^2 + a_2^2 + a_3^2) + 2 a_1 a_2 a_3) = 2.
4. tau((a_0^2 + a_1^2 - a_2^2 - a_3^2 + c_0^2 + c_1^2 - c_2^2 - c_3^2) b_0) = 2.

The rest is by hand. By 2, we may take t = [111] to be not 0. By 1, (a_0, a_1), (b_0, b_1) and (c_0, c_1) are then
bases. Put P = [100], Q = [010] and R = [001].

*First, [322] = 0.* Suppose not, and write a_3 = (x, x'), b_2 = (y, y') and c_2 = (z, z') in these bases.

- As [022] = 0, we have [322] = x' (Pyz + ty'z'). So x' is not 0. Put k = x / (tx').
- From [321] = [312] = 0 we get y' = -Rky and z' = -Qkz. So yz is not 0.
- Now [022] = 0 says that 2QRk = 1. So [322] = x'yz (2P + tk) / 2, and 2P + tk is not 0.
- For b_3 = (w, w'), the equations [132] = [330] = 0 read Pw = Qtkw' = -(P + tk) w. So b_3 = 0, and likewise c_3 = 0.
- Then 2 gives Q = 0, against 2QRk = 1.

By symmetry all six such brackets vanish, and 2 gives P = Q = R = 0. So tau(a_0, ., .) is a symmetric form of rank one
that kills b_1 and c_1, and these are parallel. In the same way a_1, b_1, c_1 lie on one axis, and a_0, b_0, c_0 on
another. With coordinates x along the latter and y along the former, tau = L xx'x'' + N yy'y'', and L is not 0. Let
a, b, c be the x-coordinates of a_0, b_0, c_0.

- Subtracting two cases of 4 gives x(a_2)^2 + x(c_2)^2 = 0, for any two of the three cosets. So the vectors of index 2
  have x = 0, and likewise those of index 3.
- Then 4 and 1 give Lb (a^2 + c^2) = 2 = 2Labc. So a = b = c, and La^3 = 1.
- Now 3 gives 2N y(a_1) y(a_2) y(a_3) = 1, and the same in each coset. So [123] is not 0, against 1.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations, product

from zerosum_check.reading import require
from zerosum_check.signs.odd import character
from zerosum_check.signs.twelve_points import Equation, Triple, equations

V = range(4)
COSETS = (4, 8, 12)  # by their first classes
Vector = tuple[int, int]  # such as a_j: its coset, and its index j
Cubic = list[tuple[int, Vector, Vector, Vector]]  # a sum of values of tau, each with a coefficient


def _numbered_equations(a: list[Vector], b: list[Vector], c: list[Vector]) -> Iterator[tuple[Cubic, int]]:
    """Equations 1 to 4, each as its two sides."""
    for i, j in product(V, V):
        yield [(1, a[i], b[j], c[i ^ j])], 1 if i == j == 0 else 0
    yield [(1, a[1], b[1], c[1]), (1, a[2], b[2], c[2]), (1, a[3], b[3], c[3])], 1
    yield [(1, a[0], b[1], c[0]), (1, a[2], b[3], c[2]), (1, a[3], b[2], c[3])], 0
    yield [(1, a[0], a[0], a[0]), *[(-1, a[0], a[j], a[j]) for j in (1, 2, 3)], (2, a[1], a[2], a[3])], 2
    yield [(sign, x[j], x[j], b[0]) for x in (a, c) for j, sign in enumerate((1, 1, -1, -1))], 2


def _in_points(cubic: Cubic) -> Counter[Triple]:
    """64 times the cubic, as a sum of values of tau on points. For 4 a_j is the sum of psi_j(u) times point u."""
    expanded: Counter[Triple] = Counter()
    for coefficient, (first, i), (second, j), (third, k) in cubic:
        for u, v, w in product(V, V, V):
            triple = tuple(sorted([first + u, second + v, third + w]))
            expanded[triple] += coefficient * character(i, u) * character(j, v) * character(k, w)
    return expanded


def require_consequence(known: Sequence[Equation], cubic: Cubic, value: int) -> None:
    """Subtract a multiple of each known equation. Nothing may be left of either side."""
    left = _in_points(cubic)
    right = 64 * value
    for equation in known:
        multiple = left[min(equation)]
        for triple in equation:
            left[triple] -= multiple
        right -= 2 * multiple
    require(not any(left.values()) and right == 0, "an equation of the argument does not follow from the 116")


def refute() -> None:
    known = equations()
    for cosets, indices in product(permutations(COSETS), permutations((1, 2, 3))):
        a, b, c = [[(coset, j) for j in (0, *indices)] for coset in cosets]
        for cubic, value in _numbered_equations(a, b, c):
            require_consequence(known, cubic, value)
