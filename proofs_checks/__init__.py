"""The paper in exact and high-precision arithmetic. It shares no code with `numerics`.

Start with `formulas`, which has a file for each of the five key formulas. `claims` holds the other
statements by section, `reference` and `certify` compute values and enclosures, and `formal` has
the Coq proofs. The modules beside them say what a claim is and how two sides are compared.
"""
