"""Turns a batch of texts into a batch of records, on an executor."""

from collections.abc import Mapping

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
from pyspark.sql.pandas.types import to_arrow_type

from linkbridge import Parser
from linkbridge.spark._schema import SCHEMA

# A record takes several times less room in Arrow than as Python's objects, so only this many are held as objects.
_RECORDS_AT_ONCE = 256


def parse_batch(parser: Parser, texts: pa.Array) -> pa.Array:
    """One record for each text. The texts are bytes, since Spark's strings need not be UTF-8."""
    record_type = to_arrow_type(SCHEMA)
    # The empty part gives an empty batch its type.
    parts = [pa.array([], record_type)]
    for start in range(0, len(texts), _RECORDS_AT_ONCE):
        some_texts = texts.slice(start, _RECORDS_AT_ONCE).to_pylist()
        records = [_record(parser, text) for text in some_texts]
        parts.append(pa.array(records, record_type))
    return pa.concat_arrays(parts)


def _record(parser: Parser, encoded: bytes | None) -> Mapping[str, object]:
    if encoded is None:
        return _malformed(None, "the text is null")
    try:
        text = encoded.decode()
    except UnicodeDecodeError as error:
        return _malformed(encoded.decode(errors="replace"), f"the text is not UTF-8 at byte {error.start + 1}")
    return parser.parse(text).to_dict()


def _malformed(text: str | None, cause: str) -> Mapping[str, object]:
    """The record that the command gives to input that it cannot read."""
    return {
        "text": text,
        "status": "failed",
        "reason": f"malformed input: {cause}",
        "via": "core",
        "rules": [],
        "linkages": 0,
        "exhaustive": True,
    }
