"""The type of the column of analyses. It mirrors the JSON record, and is null where the record lacks a field."""

from pyspark.sql.types import ArrayType, BooleanType, DoubleType, IntegerType, LongType, StringType, StructType

_WORD = (
    StructType()
    .add("text", StringType())
    .add("entry", StringType())
    .add("start", IntegerType())
    .add("end", IntegerType())
    .add("phantom", BooleanType())
    .add("disjunct", StringType())
)

_LINK = (
    StructType()
    .add("left", IntegerType())
    .add("right", IntegerType())
    .add("label", StringType())
    .add("rule", StringType())
    .add("crossing", BooleanType())
)

_ERROR = (
    StructType()
    .add("start", IntegerType())
    .add("end", IntegerType())
    .add("kind", StringType())
    .add("rule", StringType())
    .add("message", StringType())
    .add("replacements", ArrayType(StringType()))
)

SCHEMA = (
    StructType()
    .add("text", StringType())
    .add("status", StringType())
    .add("reason", StringType())
    .add("via", StringType())
    .add("rules", ArrayType(StringType()))
    .add("linkages", LongType())
    .add("exhaustive", BooleanType())
    .add("confidence", DoubleType())
    .add("null_count", IntegerType())
    .add("cost", DoubleType())
    .add("length", IntegerType())
    .add("words", ArrayType(_WORD))
    .add("links", ArrayType(_LINK))
    .add("verdict", StringType())
    .add("errors", ArrayType(_ERROR))
    .add("guesses", ArrayType(StringType()))
)
