"""Train the model that `yakugo ask` uses. docs/training.md describes the files."""

import argparse
import gzip
import json
import sys
from pathlib import Path

from shared.analysis.archive import save_arrays
from shared.errors import InputError, YakugoError
from workers.questions.training import Record, train

_FIELDS = {
    "corpus": ("text",),
    "choices": ("question", "choices", "label"),
    "why": ("question", "answer", "passage"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m workers.questions", description=__doc__)
    for name, fields in _FIELDS.items():
        parser.add_argument(name, type=Path, help=f"JSON lines with {', '.join(fields)}")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
    arguments = parser.parse_args()
    try:
        model = train(*(read_records(getattr(arguments, n), f) for n, f in _FIELDS.items()))
        save_arrays(arguments.output, **model.arrays())
    except YakugoError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    print(f"Wrote {arguments.output}.", file=sys.stderr)


def read_records(path: Path, fields: tuple[str, ...] = ()) -> list[Record]:
    try:
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        records = [json.loads(line) for line in data.splitlines() if line.strip()]
    except (OSError, EOFError, ValueError) as error:
        raise InputError(f"{path}: cannot be read as JSON lines ({error}).") from None
    if not records or not all(isinstance(r, dict) and r.keys() >= {*fields} for r in records):
        raise InputError(f"{path}: each line must be an object with {', '.join(fields)}.")
    return records


if __name__ == "__main__":
    main()
