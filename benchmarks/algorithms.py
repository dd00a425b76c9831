"""Which algorithm closes what, by family. ``auto`` takes its order and its times from this."""

from collections.abc import Iterator
from time import perf_counter

from gridwright import puzzles
from gridwright.core import Algorithm, Options
from gridwright.puzzles import Document

from .learning import is_closed, models, projects
from .measure import Figure, data, duration, progress

SECONDS = 2
ALGORITHMS = (Algorithm.AUTO, Algorithm.MAC, Algorithm.LEARNING, Algorithm.CP_SAT)


def families() -> dict[str, list[Document]]:
    def files(folder: str, pattern: str) -> list[Document]:
        return [puzzles.load(path)[0] for path in sorted(data(f"data/{folder}").glob(pattern))]

    return {
        "j30 projects, every fourth": [document for document, _ in projects().values()][::4],
        "Job shops": files("schedule", "la0*"),
        "Radio links, every other": files("rlfap", "ctr*")[::2],
        "MiniZinc models, every other": [
            document for document, _ in (models("runs") | models("hard")).values()
        ][::2],
    }


def run() -> Iterator[Figure]:
    for family, documents in families().items():
        cells = []
        for algorithm in ALGORITHMS:
            options, started = Options(algorithm=algorithm, time_limit=SECONDS), perf_counter()
            count = sum(is_closed(puzzles.solve(document, options)) for document in documents)
            cells.append(f"{algorithm.value} {count} in {duration(perf_counter() - started)}")
            progress(f"  {family}: {cells[-1]}")
        yield Figure(
            f"{family}: {len(documents)}, {SECONDS} s each", cells[0], "; ".join(cells[1:])
        )
