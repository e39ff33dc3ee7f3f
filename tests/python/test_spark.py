"""`linkbridge.spark`, on a cluster of two executors that have no home folder and see no dictionary."""

import decimal
import json
import os
import random
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path

import linkbridge
import pyspark
import pytest
from linkbridge.spark import SCHEMA, coverage, parse
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

ROOT = Path(__file__).parent.parent.parent
SAMPLE = ROOT / "corpora/sample.txt"

RULES = """
[[rule]]
name = "zorp-opens"
match = "^ word:(zorp)"
when = "always"
read = { span = "word", entry = "zorp" }
"""
TINY_DICTIONARY = "zorp: CO+;\n"


def command(*arguments, text=""):
    program = Path(sys.executable).with_name("linkbridge")
    return subprocess.check_output([program, *map(str, arguments)], input=text, encoding="utf-8")


def commands_records(texts, *options):
    lines = command("parse", "--offline", "--each-line", "--format", "jsonl", *options, text="\n".join(texts) + "\n")
    return [json.loads(line) for line in lines.splitlines()]


def sparks_records(parsed):
    rows = parsed.select("id", F.to_json("analysis").alias("record")).collect()
    return [json.loads(row.record) for row in sorted(rows)]


def frame_of(spark, texts, kind="string"):
    return spark.createDataFrame(list(enumerate(texts)), f"id int, text {kind}")


@pytest.fixture(scope="module", autouse=True)
def english():
    """The folder of the installed dictionary. Without one, a parser would set out to download it."""
    for line in command("dict", "list").splitlines():
        language, _, folder = line.partition(" ")
        if language == "en":
            return Path(folder.strip())
    pytest.fail("these tests need the English dictionary: run `linkbridge dict install`")


@pytest.fixture(scope="module")
def forbidden(tmp_path_factory):
    """Where the executors' caches and data would go by default. It must stay empty."""
    return tmp_path_factory.mktemp("forbidden")


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


@pytest.fixture(scope="module")
def spark(tmp_path_factory, forbidden, scratch):
    # The cluster keeps its logs in Spark's home, so it gets one of its own.
    home = tmp_path_factory.mktemp("spark")
    for name in ("bin", "jars", "python"):
        (home / name).symlink_to(Path(pyspark.__file__).parent / name)

    # A port that refuses every connection stands in for the dictionary's server.
    with socket.socket() as no_server:
        no_server.bind(("127.0.0.1", 0))
        # The executors inherit the environment that the cluster starts in. The driver then gets its own back.
        with pytest.MonkeyPatch.context() as environment:
            for name in ("HOME", "LINKBRIDGE_CACHE", "LINKBRIDGE_DICT"):
                environment.delenv(name, raising=False)
            environment.setenv("LINKBRIDGE_SYSTEM_PATH", "")
            environment.setenv("LINKBRIDGE_DATA", str(forbidden))
            environment.setenv("XDG_CACHE_HOME", str(forbidden))
            environment.setenv("LINKBRIDGE_DICT_URL", f"http://127.0.0.1:{no_server.getsockname()[1]}/none.tar.gz")
            environment.setenv("SPARK_HOME", str(home))
            environment.setenv("SPARK_SCALA_VERSION", "2.13")
            environment.setenv("SPARK_LOCAL_IP", "127.0.0.1")
            environment.setenv("SPARK_LOCAL_HOSTNAME", "127.0.0.1")
            environment.setenv("SPARK_LOCAL_DIRS", str(scratch))
            environment.setenv("PYSPARK_PYTHON", sys.executable)
            # Three short-lived JVMs start sooner without the optimising compiler.
            environment.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            session = (
                SparkSession.builder.master("local-cluster[2,1,1024]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", "false")
                .config("spark.ui.showConsoleProgress", "false")
                .config("spark.sql.warehouse.dir", str(home / "warehouse"))
                .config("spark.sql.shuffle.partitions", "2")
                .config("spark.sql.execution.arrow.pyspark.enabled", "false")
                .config("spark.sql.execution.arrow.maxRecordsPerBatch", "7")
                .getOrCreate()
            )
        yield session
        session.stop()


@pytest.fixture(scope="module")
def sample():
    return SAMPLE.read_text(encoding="utf-8").splitlines()


def test_executors_have_no_home_and_no_dictionary(spark):
    program = str(Path(sys.executable).with_name("linkbridge"))

    def look_around(_):
        listed = subprocess.check_output([program, "dict", "list"], text=True)
        return os.environ.get("HOME"), [line.split()[0] for line in listed.splitlines()[1:]]

    assert spark.sparkContext.parallelize(range(2), 2).map(look_around).collect() == [(None, ["starter"])] * 2


def test_rows_equal_the_commands_records(spark, sample, forbidden, scratch):
    shuffler = random.Random(18)
    texts = [*sample, "Café 🙂 naïve “quotes”.", "Been there before?"]
    for text in sample[:12]:
        words = text.split()
        shuffler.shuffle(words)
        texts.append(" ".join(words))

    parsed = parse(frame_of(spark, texts), "text")

    assert parsed.schema["analysis"].dataType == SCHEMA
    records = sparks_records(parsed)
    assert records == commands_records(texts)
    # A field that few records have is among those compared.
    assert '"phantom": true' in json.dumps(records)
    assert list(forbidden.iterdir()) == []
    assert list(scratch.rglob("linkbridge-*")) == []


def test_a_bad_row_gets_a_failed_record(spark):
    texts = [None, b"", b" \n", b"caf\xe9 au lait", b"word " * 500, b"x" * 5_000_000, b"a\x00b", b"It works."]
    frame = frame_of(spark, texts, "binary").withColumn("text", F.col("text").cast("string"))

    parsed = parse(frame, "text").select("id", F.col("text").cast("binary").alias("bytes"), "analysis")
    rows = sorted(parsed.collect(), key=lambda row: row.id)

    assert [row.bytes for row in rows] == texts
    reasons = ["malformed input: the text is null", "empty", "empty", "malformed input: ", "too long", "too long"]
    for row, reason in zip(rows[:6], reasons, strict=True):
        assert row.analysis.status == "failed"
        assert row.analysis.reason.startswith(reason)
    assert rows[3].analysis.reason == "malformed input: the text is not UTF-8 at byte 4"
    assert rows[3].analysis.text == "caf\ufffd au lait"
    assert rows[6].analysis.text == "a\x00b"
    assert rows[7].analysis.status == "complete"


def test_other_columns_stay_as_they_are(spark):
    frame = spark.range(1).select(
        F.lit("It works.").alias("the.`text` é", metadata={"note": "kept"}),
        F.lit(1).alias("twice"),
        F.lit("two").alias("twice"),
        F.lit(None).alias("no thing"),
        F.lit(decimal.Decimal("1.000000000000000000000001")).alias("exact"),
        F.expr("date '0001-01-02'").alias("day"),
        F.expr("interval 14 months").alias("a.b"),
        F.expr("map(array(1), named_struct('x', 1, 'x', 2))").alias("map"),
        F.expr("""parse_json('{"a": [1, null]}')""").alias("variant"),
        F.struct(F.lit("So does this.").alias("body")).alias("post"),
    )

    parsed = parse(frame, "the.`text` é")
    parsed = parse(parsed, "post.body", output="second.one")

    assert parsed.schema.fields[:-2] == frame.schema.fields
    assert parsed.columns[-2:] == ["analysis", "second.one"]
    before = frame.toDF(*"abcdefghij").select(F.to_json(F.struct("*"))).first()
    after = parsed.toDF(*"abcdefghijkl").select(F.to_json(F.struct(*"abcdefghij")), "k.text", "l.text").first()
    assert tuple(after) == (before[0], "It works.", "So does this.")


def test_the_dictionary_the_rules_and_the_guide_travel(spark, english, sample, tmp_path):
    origin = tmp_path / "origin"
    shutil.copytree(english, origin / "mine")
    # A word list that is borrowed from another dictionary's folder, through an included file.
    (origin / "other/lists").mkdir(parents=True)
    (origin / "other/lists/verbs").write_text("quonks.v\n")
    (origin / "mine/words/more.dict").write_text("/other/lists/verbs: Ss- & {WV-};\n")
    with (origin / "mine/4.0.dict").open("a") as main_file:
        main_file.write('\n#include "/en/words/more.dict";\n')
    (origin / "rules").mkdir()
    (origin / "rules/mine.toml").write_text(RULES)
    (origin / "rules/mine.dict").write_text(TINY_DICTIONARY)
    (origin / "tiny.conllu").write_text(
        "1\tIt\tit\tPRON\tPRP\t_\t2\tnsubj\t_\t_\n2\tworks\twork\tVERB\tVBZ\t_\t0\troot\t_\t_\n\n" * 20
    )
    command("train", origin / "tiny.conllu", "--passes", 1, "--output", origin / "mine.guide")
    texts = ["It quonks.", "zorp it works", *sample[:6]]
    expected = commands_records(
        texts, "--dict", origin / "mine", "--rules", origin / "rules/mine.toml", "--model", origin / "mine.guide"
    )

    parsed = parse(
        frame_of(spark, texts),
        "text",
        dictionary=origin / "mine",
        rules=[origin / "rules/mine.toml"],
        model=origin / "mine.guide",
    )
    # The executors share this machine's disk, so the files must be gone before they run.
    shutil.rmtree(origin)

    assert sparks_records(parsed) == expected
    assert expected[0]["words"][2]["entry"] == "quonks.v"
    assert "zorp-opens" in expected[1]["rules"]
    assert expected[2:] != commands_records(texts[2:])


def test_ranking_by_cost_and_crossing_links(spark):
    texts = ["Cold soup we adore."]

    records = sparks_records(parse(frame_of(spark, texts), "text", rank="cost"))

    assert records == commands_records(texts, "--rank", "cost")
    assert any(link.get("crossing") for link in records[0]["links"])


def test_a_parser_may_be_given(spark):
    texts = ["The dog chased a cat.", "Dog the a."]
    parser = linkbridge.Parser(dictionary="starter", default_rules=False, rank="cost")

    parsed = parse(frame_of(spark, texts), "text", parser=parser)

    assert sparks_records(parsed) == commands_records(texts, "--dict", "starter", "--no-rules")


def test_coverage_sums_the_records(spark, sample):
    texts = [*sample, ""]
    records = commands_records(texts)
    complete = [record for record in records if record["status"] == "complete"]
    by_rule = {}
    for record in complete:
        for rule in set(record["rules"]):
            by_rule[rule] = by_rule.get(rule, 0) + 1

    total = coverage(parse(frame_of(spark, texts), "text"))

    assert (total.sentences, total.complete, total.failed) == (len(texts), len(complete), 1)
    assert total.incomplete == len(texts) - len(complete) - 1
    assert total.via_rules == sum(record["via"] == "rules" for record in complete)
    assert total.coverage == pytest.approx(100 * len(complete) / len(texts))
    assert total.by_rule == by_rule
    assert list(total.by_rule.values()) == sorted(by_rule.values(), reverse=True)


def test_an_empty_frame_has_no_coverage(spark):
    total = coverage(parse(frame_of(spark, []), "text"))

    assert (total.sentences, total.coverage, total.by_rule) == (0, 0, {})


def test_a_filter_on_the_analysis_does_not_parse_twice(spark, capsys):
    parse(frame_of(spark, ["It works."]), "text").where("analysis.status = 'complete'").explain()

    assert capsys.readouterr().out.count("ArrowEvalPython") == 1


def test_mistakes_are_errors_on_the_driver(spark, tmp_path):
    frame = frame_of(spark, ["It works."])
    bad_rules = tmp_path / "bad.toml"
    bad_rules.write_text('[[rule]]\nname = "x"\nmatch = \n')

    with pytest.raises(linkbridge.Error, match="column `body`.*`id`, `text`"):
        parse(frame, "body")
    with pytest.raises(linkbridge.Error, match="`id` holds int, not strings"):
        parse(frame, "id")
    with pytest.raises(linkbridge.Error, match="2 columns.*`text`"):
        parse(frame.select("text", "text"), "text")
    with pytest.raises(linkbridge.Error, match="already has a column `ID`"):
        parse(frame, "text", output="ID")
    with pytest.raises(linkbridge.Error, match="bad.toml:3"):
        parse(frame, "text", rules=[bad_rules])
    with pytest.raises(linkbridge.Error, match="not both"):
        parse(frame, "text", parser=linkbridge.Parser(), rank="cost")
    with pytest.raises(linkbridge.Error, match="`text` holds string, not analyses"):
        coverage(frame, "text")


def test_every_row_comes_out_once_when_an_executor_is_killed(spark, sample, tmp_path):
    texts = sample * 4
    killed = tmp_path / "killed"

    # This runs on an executor, after the parser. Late in one task, it kills that very executor, once.
    @F.udf("boolean", useArrow=False)
    def passes(number, status):
        if number == len(texts) - 5 and not killed.exists():
            # A Python worker is forked by a daemon, which the executor started.
            executor = int(subprocess.check_output(["ps", "-o", "ppid=", "-p", str(os.getppid())]))
            name = subprocess.check_output(["ps", "-ww", "-o", "args=", "-p", str(executor)], text=True)
            assert "CoarseGrainedExecutorBackend" in name
            killed.write_text(str(executor))
            os.kill(executor, signal.SIGKILL)
        return status is not None

    parsed = parse(frame_of(spark, texts), "text")
    parsed.where(passes("id", "analysis.status")).write.parquet(str(tmp_path / "out"))

    with pytest.raises(ProcessLookupError):
        os.kill(int(killed.read_text()), 0)
    written = spark.read.parquet(str(tmp_path / "out"))
    assert sorted(row.id for row in written.select("id").collect()) == list(range(len(texts)))
    assert sparks_records(written) == commands_records(sample) * 4
