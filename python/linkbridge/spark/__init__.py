"""Parses a column of a Spark DataFrame.

>>> from linkbridge.spark import coverage, parse
>>> parsed = parse(frame, "text").cache()  # doctest: +SKIP
>>> coverage(parsed).complete  # doctest: +SKIP
"""

try:
    import pyarrow  # type: ignore[import-untyped, unused-ignore]  # noqa: F401
    from pyspark.sql.pandas.functions import arrow_udf  # noqa: F401
except ImportError as cause:
    raise ImportError(
        "linkbridge.spark needs pyarrow, and pyspark 4.1 or later: install linkbridge with its `spark` extra"
    ) from cause

from linkbridge.spark._coverage import Totals, coverage
from linkbridge.spark._parse import parse
from linkbridge.spark._schema import SCHEMA

__all__ = ["SCHEMA", "Totals", "coverage", "parse"]
