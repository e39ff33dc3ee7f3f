"""Finds a frame's columns by name, and says on the driver what is wrong with one."""

from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame
from pyspark.sql.types import DataType, StringType, StructType

from linkbridge import ArgumentError, SettingError
from linkbridge._checks import checked_text


def text_column(frame: DataFrame, name: str) -> Column:
    """The column of this name, which must hold strings."""
    column, kind = _find(frame, name)
    if not isinstance(kind, StringType):
        raise ArgumentError(f"the column `{name}` holds {kind.simpleString()}, not strings")
    return column


def analysis_column(frame: DataFrame, name: str) -> Column:
    """The column of this name, which must hold what `parse` makes."""
    column, kind = _find(frame, name)
    # Only the fields that are summed are asked for, so that a table saved by another release will do.
    if not isinstance(kind, StructType) or not {"status", "rules"} <= set(kind.fieldNames()):
        raise ArgumentError(f"the column `{name}` holds {kind.simpleString()}, not analyses: call `parse` first")
    return column


def check_is_free(frame: DataFrame, name: str) -> None:
    """Refuses a name that the frame has. Case is ignored, as Spark and most table formats ignore it."""
    if checked_text(name, "output").lower() in [taken.lower() for taken in frame.columns]:
        raise SettingError(f"the frame already has a column `{name}`: choose another name with `output=`")


def _find(frame: DataFrame, name: str) -> tuple[Column, DataType]:
    """A column with exactly this name, dots and all, or else what Spark takes it for, such as `post.body`."""
    checked_text(name, "column")
    namesakes = frame.columns.count(name)
    if namesakes > 1:
        raise SettingError(f"the frame has {namesakes} columns named `{name}`")
    path = name
    if namesakes == 1:
        path = "`" + name.replace("`", "``") + "`"
    try:
        column = frame[path]
        return column, frame.select(column).schema[0].dataType
    except AnalysisException as cause:
        names = ", ".join(f"`{other}`" for other in frame.columns)
        raise SettingError(f"cannot find the column `{name}`: the frame has {names}") from cause
