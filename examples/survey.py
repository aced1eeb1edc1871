#!/usr/bin/env python3
"""Runs the queries of survey.sql on what `skua export --parquet` wrote, and saves each answer as a CSV file.

python examples/survey.py survey --out answers                  # pip install duckdb
spark-submit examples/survey.py survey --out answers --spark    # pip install pyspark
"""

import argparse
import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

DATA_SETS = ("events", "occupancy")

# An engine takes a query, and gives the names of the columns and then each row.
Engine = Callable[[str], Iterator[Sequence[object]]]


def duckdb_engine(data: str) -> Engine:
    import duckdb

    database = duckdb.connect()
    for name in DATA_SETS:
        database.read_parquet(f"{data}/{name}/*/*/*.parquet", hive_partitioning=True).create_view(name)

    def run(query: str) -> Iterator[Sequence[object]]:
        answer = database.execute(query)
        yield [name for name, *_ in answer.description]
        yield from iter(answer.fetchone, None)

    return run


def spark_engine(data: str) -> Engine:
    from pyspark.sql import SparkSession

    spark = SparkSession.builder.appName("skua survey").getOrCreate()
    for name in DATA_SETS:
        spark.read.parquet(f"{data}/{name}").createOrReplaceTempView(name)

    def run(query: str) -> Iterator[Sequence[object]]:
        answer = spark.sql(query)
        yield answer.columns
        yield from answer.toLocalIterator()

    return run


def named_queries(text: str) -> list[tuple[str, str]]:
    """Each query starts with a line `-- name: NAME`, and ends with a semicolon at the end of a line."""
    return re.findall(r"^-- name: (\w+) *\n(.*?); *$", text, re.MULTILINE | re.DOTALL)


def as_text(value: object) -> object:
    """Keeps a spreadsheet from taking an instrument's name for a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def save(rows: Iterable[Sequence[object]], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(as_text, row) for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", help="the --out of skua export --parquet, as a path or a URL that the engine reads")
    parser.add_argument("--out", type=Path, required=True, help="the folder for the answers")
    parser.add_argument("--queries", type=Path, default=Path(__file__).with_suffix(".sql"), help="default: survey.sql")
    parser.add_argument("--spark", action="store_true", help="use Spark, not DuckDB")
    options = parser.parse_args()
    if "://" not in options.data and not all(Path(options.data, name).is_dir() for name in DATA_SETS):
        parser.error(f"{options.data} lacks events/ or occupancy/. Give the --out of skua export --parquet.")

    queries = named_queries(options.queries.read_text(encoding="utf-8"))
    if not queries:
        parser.error(f"{options.queries} holds no query. Begin each with a line '-- name: NAME', and end it with ';'.")

    engine = spark_engine(options.data) if options.spark else duckdb_engine(options.data)
    options.out.mkdir(parents=True, exist_ok=True)
    for name, query in queries:
        path = options.out / f"{name}.csv"
        save(engine(query), path)
        print(path)


if __name__ == "__main__":
    main()
