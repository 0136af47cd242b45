"""One audit of the numbers that a student reads in the steps of each method, in handouts and in homework.

It is told only the network, the flow, the STS and the user's own choices, such as λ. From these it works out
every number, sign, set and verdict by the definitions, with none of the product's code, and compares them
with what is shown.

Fixed texts, such as the lessons and the glossary, are not audited, but written out in tests/app/approved.

- `truth` has the definitions.
- `step` gathers what the audit knows of the step on screen.
- `claims` checks the sentences, `tables` the tables, `pictures` the pictures, and `paper` what is printed.
- `auditor` runs them all on a session.
"""

import pytest

pytest.register_assert_rewrite(
    *(f"{__name__}.{module}" for module in ("auditor", "paper", "pictures", "tables"))
)
