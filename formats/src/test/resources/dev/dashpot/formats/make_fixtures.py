"""Writes the files of ParquetTest into the current folder. Needs NumPy, PyArrow and DuckDB."""

import datetime
from decimal import Decimal

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

ROWS = 40
random = np.random.default_rng(1)


def with_nulls(values):
    return [None if row % 7 == 3 else value for row, value in enumerate(values)]


def wholes(size):
    return random.integers(-size, size, ROWS).tolist()


table = pa.table({
    "x": with_nulls(random.normal(size=ROWS).tolist()),
    "single": pa.array([whole / 8 for whole in wholes(999)], pa.float32()),
    "small": pa.array(wholes(99), pa.int16()),
    "serial": pa.array([2**64 - 1 - row for row in range(ROWS)], pa.uint64()),
    "price": pa.array(with_nulls([Decimal(whole).scaleb(-2) for whole in wholes(10**6)]), pa.decimal128(9, 2)),
    "fine": pa.array([Decimal(whole * 10**7 + 3).scaleb(-20) for whole in wholes(10**18)], pa.decimal128(30, 20)),
    "kind": with_nulls(random.choice(["a", "é, b", "NA"], ROWS).tolist()),
    "money": [f"${abs(whole):,}" for whole in wholes(10**5)],
    "flag": (random.random(ROWS) < 0.5).tolist(),
    "day": with_nulls([datetime.date(1970, 1, 1) + datetime.timedelta(whole) for whole in wholes(20_000)]),
    "moment": pa.array(wholes(10**15), pa.timestamp("us")),
    "clock": pa.array([abs(whole) for whole in wholes(86_399 * 10**6)], pa.time64("us")),
    "nothing": pa.nulls(ROWS),
    "y": random.normal(size=ROWS),
})
pyarrow.csv.write_csv(table, "table.csv")


def write(name, data=table, **options):
    pq.write_table(data, f"{name}.parquet", store_schema=False, write_statistics=False, **options)


write("pyarrow-snappy", row_group_size=25, write_page_checksum=True)
write("pyarrow-gzip-plain", compression="gzip", use_dictionary=False, store_decimal_as_integer=True)
write("pyarrow-zstd-delta", compression="zstd", use_dictionary=False, data_page_version="2.0",
      column_encoding={"x": "BYTE_STREAM_SPLIT", "small": "DELTA_BINARY_PACKED", "money": "DELTA_BYTE_ARRAY"})
# Its dictionaries fill up, and the later pages are plain.
write("pyarrow-lz4-int96", compression="lz4", use_deprecated_int96_timestamps=True,
      dictionary_pagesize_limit=64, write_batch_size=20)
duckdb.from_arrow(table).write_parquet("duckdb-zstd.parquet", compression="zstd")
write("long", pa.table({"x": np.arange(100_000) // 777 * 1.0, "y": np.arange(100_000)}), row_group_size=45_001,
      compression="zstd", use_dictionary=["x"], column_encoding={"y": "DELTA_BINARY_PACKED"})
write("nested", pa.table({"list": [[1, 2], [], None], "point": [{"a": 1}, None, {"a": 3}], "y": [5, 6, 8],
                          "__index_level_0__": [7, 9, 4]}))
