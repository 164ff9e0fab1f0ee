"""The README's answer. Each claim is checked against the estimates, so new runs cannot leave a false one standing."""

from __future__ import annotations

import sys

from stored import SHAPES, Comparison, Estimate, Study
from tables import HYBRID_OF, INGREDIENTS, LIMITS, SEVEN, TEXTBOOK_PAIRS, pairs_table

FAMILIES = (*HYBRID_OF, *SEVEN)


def longest_whole_limit(study: Study) -> int:
    return max(limit for limit in LIMITS if all(study.has_all_runs(algorithm, study.everything, limit) for algorithm in FAMILIES))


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


def ranking(study: Study, limit: int) -> str:
    require_no_difference(study, "textbook-vns", "textbook-ma", limit)
    worse(study, "textbook-ga", "textbook-vns", limit)
    worse(study, "textbook-ga", "baseline", limit)
    return (f"- **Of the textbook methods, MA and VNS cannot be told apart, and GA is far behind.** At {limit} s, GA's cost is "
            f"{worse(study, 'textbook-ga', 'textbook-ma', limit)} times MA's, and higher than the baseline's.")


def hybrids(study: Study, limit: int) -> str:
    ga, ma, vns = (worse(study, textbook, hybrid, limit) for textbook, hybrid in HYBRID_OF.items())
    for hybrid in HYBRID_OF.values():
        require(overall(study, hybrid, "sa", limit).ratio > 1, f"sa has a lower cost than {hybrid}")
    return (f"- **The hybrids gain much, but none overtakes SA.** The textbook GA, MA and VNS cost {ga}, {ma} and {vns} times as much as "
            "their hybrids.")


def ingredients(study: Study) -> str:
    for algorithm, default in ("ma-no-crossover", "direct-ma"), ("vns-constant-margin", "direct-vns"), ("tabu-no-list", "tabu"):
        require_no_difference(study, algorithm, default, 1)
    return ("- **MA's gain comes from annealing, and VNS's from accepting worse timetables and from mild shakes.** Without each in turn, the "
            f"costs at 1 s are {worse(study, 'ma-descent', 'direct-ma', 1)}, {worse(study, 'vns-no-margin', 'direct-vns', 1)} and "
            f"{worse(study, 'vns-random-shakes', 'direct-vns', 1)} times as high. No gain shows from MA's crossover, from letting VNS's "
            "margin fall, or from the tabu list.")


def answer(study: Study) -> str:
    limit = longest_whole_limit(study)
    pairs = [*TEXTBOOK_PAIRS, *((hybrid, "sa") for hybrid in HYBRID_OF.values())]
    groups = [*(study.group(shape, *sets) for shape, sets in SHAPES.items()), study.everything]
    table = pairs_table(study, [*(Comparison(*pair, limit) for pair in pairs), *INGREDIENTS], groups)
    claims = "\n".join([ranking(study, limit), hybrids(study, limit), ingredients(study)])
    return f"Over all {len(study.set_of)} instances together:\n\n{claims}\n\n{table}"
