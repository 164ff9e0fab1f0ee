"""The README's answer. Each claim is checked against the estimates, so new runs cannot leave a false one standing."""

from __future__ import annotations

import sys

from stored import SHAPES, Comparison, Estimate, Study
from tables import HYBRID_OF, INGREDIENTS, LIMITS, SEVEN, TEXTBOOK_PAIRS, pairs_table

FAMILIES = (*HYBRID_OF, *SEVEN)
SHORT, LONG = LIMITS


def overall(study: Study, algorithm: str, reference: str, limit: int) -> Estimate:
    estimate = study.estimate(Comparison(algorithm, reference, limit), study.everything)
    if estimate is None:
        sys.exit(f"The study lacks runs of {algorithm} or {reference} at {limit} s.")
    return estimate


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"The stored runs do not show that {claim}. Reword scripts/study_docs/answer.py.")


def worse(study: Study, algorithm: str, reference: str, limit: int) -> str:
    """The ratio, for a sentence that calls the algorithm worse."""
    estimate = overall(study, algorithm, reference, limit)
    require(estimate.low > 1, f"{algorithm} is worse than {reference}")
    return f"{estimate.ratio:.2f}"


def require_no_difference(study: Study, algorithm: str, reference: str, limit: int) -> None:
    estimate = overall(study, algorithm, reference, limit)
    require(estimate.low <= 1 <= estimate.high, f"{algorithm} cannot be told from {reference}")


def ranking(study: Study) -> str:
    require_no_difference(study, "textbook-vns", "textbook-ma", SHORT)
    for limit in LIMITS:
        worse(study, "textbook-ga", "textbook-vns", limit)
        worse(study, "textbook-ga", "baseline", limit)
    vns, ga = (worse(study, algorithm, "textbook-ma", LONG) for algorithm in ("textbook-vns", "textbook-ga"))
    return (f"- **Of the textbook methods, MA is first at {LONG} s, VNS second, and GA far behind.** VNS's cost is {vns} times MA's, and GA's is "
            f"{ga} times, which is worse than the baseline. At {SHORT} s, MA and VNS cannot be told apart.")


def hybrids(study: Study) -> str:
    ga, ma, vns = (worse(study, textbook, hybrid, LONG) for textbook, hybrid in HYBRID_OF.items())
    for hybrid in HYBRID_OF.values():
        require(overall(study, hybrid, "sa", LONG).ratio > 1, f"sa has a lower cost than {hybrid}")
    return (f"- **The hybrids gain much, but none overtakes SA.** At {LONG} s, the textbook GA, MA and VNS cost {ga}, {ma} and {vns} times "
            "as much as their hybrids.")


def ingredients(study: Study) -> str:
    for algorithm, default in ("ma-no-crossover", "direct-ma"), ("vns-constant-margin", "direct-vns"), ("tabu-no-list", "tabu"):
        require_no_difference(study, algorithm, default, SHORT)
    return ("- **MA's gain comes from annealing, and VNS's from accepting worse timetables and from mild shakes.** Without each in turn, the "
            f"costs at {SHORT} s are {worse(study, 'ma-descent', 'direct-ma', SHORT)}, {worse(study, 'vns-no-margin', 'direct-vns', SHORT)} and "
            f"{worse(study, 'vns-random-shakes', 'direct-vns', SHORT)} times as high. No gain shows from MA's crossover, from letting VNS's "
            "margin fall, or from the tabu list.")


def answer(study: Study) -> str:
    pairs = [*TEXTBOOK_PAIRS, *((hybrid, "sa") for hybrid in HYBRID_OF.values())]
    groups = [*(study.group(shape, *sets) for shape, sets in SHAPES.items()), study.everything]
    table = pairs_table(study, [*(Comparison(*pair, LONG) for pair in pairs), *INGREDIENTS], groups)
    claims = "\n".join([ranking(study), hybrids(study), ingredients(study)])
    return f"Over all {len(study.set_of)} instances together:\n\n{claims}\n\n{table}"
