"""The yardstick: stores rows of 96 bytes, 1,000 to a synchronous commit, and prints how many it stored a second."""
import sqlite3
import sys
import time

ROWS_IN_COMMIT = 1000
STREAMS = [f"symbol-S{number:03}" for number in range(100)]
MESSAGE = bytes(96)


def rows_per_second(path: str, count: int) -> float:
    database = sqlite3.connect(path)
    database.executescript("""
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        CREATE TABLE journal (ordering INTEGER PRIMARY KEY, stream TEXT, number INTEGER, message BLOB);
        CREATE UNIQUE INDEX journal_stream ON journal (stream, number);
    """)
    began = time.perf_counter()
    for first in range(0, count, ROWS_IN_COMMIT):
        numbers = range(first, min(count, first + ROWS_IN_COMMIT))
        rows = [(STREAMS[number % len(STREAMS)], number // len(STREAMS), MESSAGE) for number in numbers]
        database.executemany("INSERT INTO journal (stream, number, message) VALUES (?, ?, ?)", rows)
        database.commit()
    seconds = time.perf_counter() - began
    database.close()
    return count / seconds


if __name__ == "__main__":
    print(rows_per_second(sys.argv[1], int(sys.argv[2])))
