"""The compiled search for values of a residual's zero-sums. Python calls it through `entry`.

Read it in this order: records, pool, lattice, tableau, domains, inferences, blame, learning, order,
violations, search, proof, attempt. The search for `signs` stands by itself.
"""
