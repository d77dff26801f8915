"""Reads and writes data files as people save them: the clean result, or a message that names the cause."""

from .column_types import nameless
from .csv_reader import read_csv
from .excel_reader import read_excel
from .facts import describe_frame, kind_of, list_folder, peek
from .json_reader import read_json
from .messages import DataFileError, FileNotice
from .parquet_reader import read_parquet
from .writers import replacing, write_csv, write_json, write_parquet

__all__ = [
    "DataFileError",
    "FileNotice",
    "describe_frame",
    "kind_of",
    "list_folder",
    "nameless",
    "peek",
    "read_csv",
    "read_excel",
    "read_json",
    "read_parquet",
    "replacing",
    "write_csv",
    "write_json",
    "write_parquet",
]
