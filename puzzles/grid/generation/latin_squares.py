"""Random latin squares, whole and partial."""

from __future__ import annotations

from random import Random

from ..document import LatinSquare, latin_square

_MOST_MOVES = 100_000


def completable(size: int, fill_percent: float, *, seed: int) -> LatinSquare:
    """A random square with holes punched in it, so that it has at least one completion."""
    random = Random(seed)
    whole = random_square(size, random)
    kept = set(random.sample(range(size * size), _cells_to_fill(size, fill_percent)))
    return latin_square(size, [value if cell in kept else 0 for cell, value in enumerate(whole)])


def random_partial(size: int, fill_percent: float, *, seed: int) -> LatinSquare:
    """Random values that repeat in no row or column. It may have no completion, and near 100%
    it may get stuck short of the fill asked for."""
    random = Random(seed)
    values = [0] * (size * size)
    rows = [set(range(1, size + 1)) for _ in range(size)]
    columns = [set(range(1, size + 1)) for _ in range(size)]
    wanted = _cells_to_fill(size, fill_percent)
    for cell in random.sample(range(size * size), size * size):
        row, column = rows[cell // size], columns[cell % size]
        if wanted and (free := sorted(row & column)):
            values[cell] = random.choice(free)
            row.remove(values[cell])
            column.remove(values[cell])
            wanted -= 1
    return latin_square(size, values)


def random_square(size: int, random: Random) -> list[int]:
    """The Markov chain of Jacobson and Matthews (1996), from a shuffled cyclic square.

    The square is a cube of zeros with a one on every line. A move adds and subtracts one round
    the corners of a sub-cube. That may leave a -1, and then the next move starts from there.
    """
    rows, columns, symbols = (random.sample(range(size), size) for _ in range(3))
    cube = _Cube(size)
    for row in range(size):
        for column in range(size):
            cube.add(rows[row], columns[column], symbols[(row + column) % size])
    for _ in range(min(size**3 + random.randrange(2), _MOST_MOVES // size + size**2 // 4)):
        row, column = random.randrange(size), random.randrange(size)
        symbol = (cube.symbols[row][column][0] + random.randrange(1, size)) % size
        cube.walk(row, column, symbol, random)
    return [cell[0] + 1 for row in cube.symbols for cell in row]


class _Cube:
    """The ones of the cube, listed along each of its three axes."""

    def __init__(self, size: int) -> None:
        self.symbols: list[list[list[int]]] = [[[] for _ in range(size)] for _ in range(size)]
        self.columns: list[list[list[int]]] = [[[] for _ in range(size)] for _ in range(size)]
        self.rows: list[list[list[int]]] = [[[] for _ in range(size)] for _ in range(size)]

    def add(self, row: int, column: int, symbol: int) -> None:
        self.symbols[row][column].append(symbol)
        self.columns[row][symbol].append(column)
        self.rows[column][symbol].append(row)

    def remove(self, row: int, column: int, symbol: int) -> None:
        self.symbols[row][column].remove(symbol)
        self.columns[row][symbol].remove(column)
        self.rows[column][symbol].remove(row)

    def walk(self, row: int, column: int, symbol: int, random: Random) -> None:
        """Move from a zero of a proper square until the square is proper again."""
        proper = True
        while True:
            coins = 0 if proper else random.getrandbits(3)
            far_symbol = self.symbols[row][column][coins & 1]
            far_column = self.columns[row][symbol][coins >> 1 & 1]
            far_row = self.rows[column][symbol][coins >> 2]
            if proper:
                self.add(row, column, symbol)
            self.remove(row, column, far_symbol)
            self.remove(row, far_column, symbol)
            self.remove(far_row, column, symbol)
            self.add(row, far_column, far_symbol)
            self.add(far_row, column, far_symbol)
            self.add(far_row, far_column, symbol)
            row, column, symbol = far_row, far_column, far_symbol
            if symbol in self.symbols[row][column]:
                self.remove(row, column, symbol)
                return
            proper = False


def _cells_to_fill(size: int, fill_percent: float) -> int:
    if not 0 <= fill_percent <= 100:
        raise ValueError(f"the fill is a percentage from 0 to 100, not {fill_percent:g}")
    return round(size * size * fill_percent / 100)
