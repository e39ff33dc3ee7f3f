"""Sums a column of analyses."""

from collections import Counter
from dataclasses import dataclass

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from linkbridge.spark._columns import analysis_column


@dataclass(frozen=True)
class Totals:
    """How many sentences parsed, and by which rules."""

    sentences: int
    complete: int
    incomplete: int
    failed: int
    via_rules: int
    """The complete sentences whose linkage uses a rule. The core alone may have completed some of them too."""
    by_rule: dict[str, int]
    """The complete sentences that use each rule, the commonest rule first."""

    @property
    def coverage(self) -> float:
        """The share of sentences that are complete, in per cent. It is 0 if there are none."""
        if self.sentences == 0:
            return 0.0
        return 100 * self.complete / self.sentences


def coverage(frame: DataFrame, column: str = "analysis") -> Totals:
    """Sums the analyses that `parse` put in `column`, in one pass. Rows where it is null are left out.

    This runs a job. If the analyses are wanted too, save or cache the frame first, or it is parsed twice.
    """
    analysis = analysis_column(frame, column)
    # A sentence becomes a row for each of its rules, or one row if it has none. Its first row counts it.
    uses = frame.select(
        analysis["status"].alias("status"),
        F.posexplode_outer(F.array_distinct(analysis["rules"])).alias("place", "rule"),
    )
    is_first = F.coalesce(F.col("place"), F.lit(0)) == 0
    groups = uses.groupBy("status", "rule", is_first.alias("is_first")).count().collect()

    by_status: Counter[str] = Counter()
    by_rule: Counter[str] = Counter()
    via_rules = 0
    for status, rule, first, count in groups:
        if status is None:
            continue
        if first:
            by_status[status] += count
        if status == "complete" and rule is not None:
            by_rule[rule] += count
            if first:
                via_rules += count

    return Totals(
        sentences=sum(by_status.values()),
        complete=by_status["complete"],
        incomplete=by_status["incomplete"],
        failed=by_status["failed"],
        via_rules=via_rules,
        by_rule=dict(sorted(by_rule.items(), key=lambda item: (-item[1], item[0]))),
    )
