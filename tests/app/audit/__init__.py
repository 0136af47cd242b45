"""One audit of everything that a student reads.

It is told only the network, the flow, the STS and the user's own choices, such as λ. From these it works out
every number, sign, set and verdict by the definitions, with none of the product's code, and compares them
with what is shown.

- `truth` has the definitions.
- `step` gathers what the audit knows of the step on screen.
- `claims` checks the sentences, `tables` the tables, `pictures` the pictures, and `paper` what is printed.
- `auditor` runs them all on a session.
"""

import pytest

pytest.register_assert_rewrite(
    *(f"{__name__}.{module}" for module in ("auditor", "paper", "pictures", "tables"))
)
