"""Adds the column of analyses to a frame."""

from typing import Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
from pyspark.sql import DataFrame
from pyspark.sql.pandas.functions import arrow_udf

from linkbridge import Parser, SettingError
from linkbridge._checks import wrong_type
from linkbridge.spark._columns import check_is_free, text_column
from linkbridge.spark._parcel import Parcel
from linkbridge.spark._rows import parse_batch
from linkbridge.spark._schema import SCHEMA


def parse(
    frame: DataFrame,
    column: str = "text",
    *,
    output: str = "analysis",
    parser: Parser | None = None,
    **options: Any,
) -> DataFrame:
    """Returns the frame with one more column, `output`: the analysis of each sentence in `column`.

    Give a `parser`, or the `options` to make one with, such as `rules=["mine.toml"]`. Its dictionary, rules and guide
    travel with the job. A row that cannot be parsed gets a failed record. Any other mistake raises `linkbridge.Error`
    here, before a job runs.
    """
    texts = text_column(frame, column)
    check_is_free(frame, output)
    if parser is None:
        parser = Parser(**options)
    elif not isinstance(parser, Parser):
        raise wrong_type("parser", "a Parser", parser)
    elif options:
        raise SettingError(f"give a parser or its options, not both: {', '.join(options)}")
    parcel = Parcel.of(parser)

    def linkbridge_parse(batch: pa.Array) -> pa.Array:
        return parse_batch(parcel.parser(), batch)

    # Spark reads the kind of function from its annotations, which its own type stubs do not allow for.
    analyse = arrow_udf(linkbridge_parse, SCHEMA)  # type: ignore[call-overload, unused-ignore]
    # Spark copies a deterministic function into each filter on its result, and would so parse every row twice.
    analyse = analyse.asNondeterministic()
    return frame.select("*", analyse(texts.cast("binary")).alias(output))
