"""The study's comparisons, and their tables."""

from __future__ import annotations

import statistics
from collections import Counter

from stored import SETS, Comparison, Estimate, Group, Study

LIMITS = (1, 10)
SEVEN = ("direct-ga", "direct-ma", "direct-vns", "sa", "lahc", "tabu", "baseline")
HYBRID_OF = {"textbook-ga": "direct-ga", "textbook-ma": "direct-ma", "textbook-vns": "direct-vns"}
TEXTBOOK_PAIRS = (("textbook-ga", "textbook-ma"), ("textbook-vns", "textbook-ma"), *HYBRID_OF.items())
DEFAULT_OF = {
    "ga-no-crossover": "direct-ga",
    "ma-no-crossover": "direct-ma",
    "ma-descent": "direct-ma",
    "vns-constant-margin": "direct-vns",
    "vns-no-margin": "direct-vns",
    "vns-random-shakes": "direct-vns",
    "tabu-no-list": "tabu",
    "tabu-constant-sample": "tabu",
    "sa-plain-moves": "sa",
}
INGREDIENTS = [Comparison(algorithm, default, 1) for algorithm, default in DEFAULT_OF.items()]
PUBLISHED_MANNER = ("destroy-repair", "adaptive-tabu", "relaxed-sa", "penalty-ga")
LONGER = ("direct-ma", "direct-vns", "sa")


def markdown(header: list[str], lines: list[list[str]], text_columns: int) -> str:
    if not lines:
        return "The runs of this part are not stored yet."
    rule = "|" + "---|" * text_columns + "--:|" * (len(header) - text_columns)
    return "\n".join(["| " + " | ".join(header) + " |", rule, *("| " + " | ".join(line) + " |" for line in lines)])


def title(group: Group) -> str:
    return f"{group.title} ({len(group.datasets)})"


def ratio_text(estimate: Estimate | None, group: Group) -> str:
    if estimate is None:
        return ""
    text = f"{estimate.ratio:.2f} ({estimate.low:.2f}–{estimate.high:.2f})"
    if estimate.datasets < len(group.datasets):
        text += f" on {estimate.datasets}"
    return text


def mean_text(study: Study, algorithm: str, group: Group, limit: int) -> str:
    means = study.mean_costs(algorithm, group, limit)
    if not study.has_all_runs(algorithm, group, limit) or len(means) < len(group.datasets):
        return ""
    if group.datasets <= set(study.scales):
        return f"{statistics.geometric_mean(mean / study.scales[dataset] for dataset, mean in means.items()):.3f} × best known"
    return f"{statistics.mean(means.values()):,.1f}"


def pairs_table(study: Study, comparisons: list[Comparison], groups: list[Group]) -> str:
    lines = []
    for comparison in comparisons:
        cells = [ratio_text(study.estimate(comparison, group), group) for group in groups]
        if any(cells):
            lines.append([study.labels[comparison.algorithm], study.labels[comparison.reference], f"{comparison.limit} s", *cells])
    return markdown(["Algorithm", "Against", "Limit", *map(title, groups)], lines, text_columns=2)


def all_columns(study: Study) -> list[Group]:
    sets = [study.group(label, name) for name, label in SETS.items()]
    return [*sets, study.everything, Group("Held out", study.held_out)]


def seven_table(study: Study) -> str:
    """SA's rows have its mean costs, which give the ratios a scale."""
    groups = all_columns(study)
    lines = []
    for limit in LIMITS:
        lines.append(["SA's mean cost", f"{limit} s", *(mean_text(study, "sa", group, limit) for group in groups[:len(SETS)]), "", ""])
        for algorithm in SEVEN:
            if algorithm != "sa":
                cells = [ratio_text(study.estimate(Comparison(algorithm, "sa", limit), group), group) for group in groups]
                lines.append([study.labels[algorithm], f"{limit} s", *cells])
    return markdown(["Against SA", "Limit", *map(title, groups)], [line for line in lines if any(line[2:])], text_columns=1)


def textbook_table(study: Study) -> str:
    return pairs_table(study, [Comparison(*pair, limit) for limit in LIMITS for pair in TEXTBOOK_PAIRS], all_columns(study))


def ingredients_table(study: Study) -> str:
    return pairs_table(study, INGREDIENTS, all_columns(study))


def curricula_table(study: Study, algorithms: tuple[str, ...], limit: int) -> str:
    whole = study.group("Against SA", "itc2007-cb")
    groups = [whole, Group("Held out", whole.datasets & study.held_out)]
    lines = []
    for algorithm in algorithms:
        if not study.has_all_runs(algorithm, whole, limit):
            continue
        cells = ["1", "1"]
        if algorithm != "sa":
            cells = [ratio_text(study.estimate(Comparison(algorithm, "sa", limit), group), group) for group in groups]
        lines.append([study.labels[algorithm], mean_text(study, algorithm, whole, limit), *cells])
    return markdown(["Algorithm", "Mean cost", *map(title, groups)], lines, text_columns=1)


def provenance(study: Study) -> str:
    speeds = [float(run["speed"]) for run in study.runs]
    machines = sorted({run["cpu_model"] for run in study.runs})
    text = (f"The {len(study.runs):,} stored runs were made by version {' and '.join(sorted(study.versions))}, on "
            f"{' and '.join(machines)}, at speeds from {min(speeds):.2f} to {max(speeds):.2f}.")
    left_out = Counter(f"with the status `{run['status']}` on {run['dataset']} at {run['time_limit']} s" for run in study.runs if run["status"] != "ok")
    if not left_out:
        return f"{text} Every run gave a complete timetable within its limit."
    counts = [f"{count} {kind}" for kind, count in sorted(left_out.items())]
    return f"{text} Some runs enter no figure: {'; '.join(counts)}."
