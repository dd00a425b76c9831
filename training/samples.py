"""Draws single cells as cameras and screens show them, from fonts and random numbers alone."""

import math
from random import Random

import cv2
import numpy as np

from gridwright.puzzles.grid.photo import cells
from gridwright.puzzles.grid.photo.digits import TURNED

from .fonts import HEIGHT

SIDE, CELL = 2 * cells.PATCH, 2 * cells.PITCH
"""Cells are drawn at twice the size at which they are read."""
_Y, _X = np.mgrid[:SIDE, :SIDE].astype(np.float32) / SIDE - 0.5
_PLACES = np.mgrid[: 2 * HEIGHT, : 2 * HEIGHT][::-1].astype(np.float32)
_UPSIDE_DOWN_SHOWS = (2, 3, 4, 5, 7)


class Sampler:
    def __init__(self, faces: list[list[np.ndarray]], weights: np.ndarray, seed: int) -> None:
        self._faces, self._weights = faces, list(np.cumsum(weights))
        self._random = Random(seed)
        self._noise = np.random.default_rng(seed).standard_normal((512, 512), np.float32)

    def batch(self, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Patches as the reader would make them, and their classes."""
        patches, usual, classes = zip(*(self._sample() for _ in range(count)), strict=True)
        ink = cells.darkness(np.stack(patches))
        return cells.levelled(ink, np.float32(usual)[:, None, None]), np.array(classes)

    def _sample(self) -> tuple[np.ndarray, float, int]:
        random, uniform, chance = self._random, self._random.uniform, self._chance
        [face] = random.choices(self._faces, cum_weights=self._weights)
        digit = 0 if chance(0.24) else random.randint(1, 9)
        turns = random.randint(1, 3) if digit and chance(0.13) else 0
        if turns == 2 and digit not in _UPSIDE_DOWN_SHOWS:
            turns = random.choice((1, 3))
        height = random.triangular(0.35, 0.84, 0.52)
        photographed = chance(0.7)
        ink = self._digit(face[digit - 1], height) if digit else np.zeros((SIDE, SIDE), np.float32)
        if chance(0.06 if digit else 0.45):
            marks = self._pencil_marks(face, beside_digit=bool(digit))
            ink = np.maximum(ink, marks * uniform(0.3, 0.6 if digit else 1))
        ink = np.rot90(ink, turns if digit else random.choice((0, 0, 1, 2, 3)))
        if photographed:
            ink = np.maximum(ink, self._blemishes(face))
        strength = uniform(0.35, 0.95)
        paper = self._paper(photographed)
        picture = paper * (1 - strength * np.maximum(ink, self._lines()))
        if chance(0.07):
            picture = self._reversed(ink)
        blur = uniform(0.5, height * 6.5) if photographed and chance(0.7) else uniform(0.3, 1)
        usual = strength * min(1, 0.35 + 4.2 * height / (blur + 1.5) / 2) * uniform(0.6, 1.3)
        if digit and chance(0.1):
            usual *= uniform(1, 2.5)
        patch = self._captured(picture * 230, blur, strength if photographed else 0)
        return patch, usual, TURNED if turns else digit

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability

    def _digit(self, shape: np.ndarray, height: float) -> np.ndarray:
        random = self._random
        if self._chance(0.2):
            shape = cv2.dilate(shape, np.ones((random.randint(1, 3), random.randint(2, 3))))
        if self._chance(0.3):  # bent, to stand for the fonts that are not here
            x, y = random.randrange(500), random.randrange(500)
            bends = (self._noise[y + at : y + at + 5, x : x + 5] for at in (0, 5))
            moves = [cv2.resize(bend, shape.shape, interpolation=cv2.INTER_CUBIC) for bend in bends]
            shape = cv2.remap(shape, *(_PLACES + 1.6 * np.array(moves)), cv2.INTER_LINEAR)
        spread = 0.02 + (0.84 - height) * 0.11
        return self._placed(shape, height, random.gauss(0, spread), random.gauss(0, spread))

    def _placed(self, shape: np.ndarray, height: float, x: float, y: float) -> np.ndarray:
        """``shape`` a little stretched and tilted. Lengths are in cells, from the middle."""
        gauss = self._random.gauss
        scale = height * CELL / HEIGHT
        tilt = gauss(0, 0.04)
        wide = math.exp(gauss(-0.03, 0.13))
        matrix = scale * np.array([[wide, gauss(0, 0.05) - tilt], [tilt, 1]])
        shift = SIDE / 2 + CELL * np.array([x, y]) - matrix @ (HEIGHT, HEIGHT)
        return cv2.warpAffine(shape, np.column_stack([matrix, shift]), (SIDE, SIDE))

    def _pencil_marks(self, face: list[np.ndarray], *, beside_digit: bool) -> np.ndarray:
        """Small digits: each in its own place, in a row across the middle, or along the top."""
        random = self._random
        height = random.uniform(0.13, 0.27)
        values = sorted(random.sample(range(9), random.choice((1, 1, 2, 2, 3, 3, 4, 5, 7, 9))))
        if beside_digit or self._chance(0.2):
            places = [(-0.32 + 0.21 * (at % 4), -0.32 + 0.64 * (at // 4)) for at in range(8)]
        elif self._chance(0.7):
            step = random.uniform(0.26, 0.32)
            places = [(step * (value % 3 - 1), step * (value // 3 - 1)) for value in values]
        else:
            height = min(height, 1.1 / len(values))
            places = [((at - (len(values) - 1) / 2) * height * 0.78, 0) for at in range(9)]
        x, y = random.gauss(0, 0.02), random.gauss(0, 0.02)
        marks = [
            self._placed(cv2.blur(face[value], (3, 3)), height, x + across, y + down)
            for value, (across, down) in zip(values, places, strict=False)
        ]
        return np.max(marks, axis=0)

    def _blemishes(self, face: list[np.ndarray]) -> np.ndarray:
        """Print from the back of the page, specks, creases and strokes of a pen."""
        random, uniform = self._random, self._random.uniform
        layer = np.zeros((SIDE, SIDE), np.float32)
        if self._chance(0.25):
            place = uniform(-0.4, 0.4), uniform(-0.4, 0.4)
            behind = self._placed(random.choice(face), uniform(0.3, 1.2), *place)
            layer += cv2.blur(behind[:, ::-1], (3, 3)) * uniform(0.03, 0.22)
        if self._chance(0.12):
            centre = random.randrange(SIDE), random.randrange(SIDE)
            cv2.circle(layer, centre, random.randint(1, 4), uniform(0.3, 1), -1)
        if self._chance(0.08):
            ends = [(random.randint(-40, 104), random.randint(-40, 104)) for _ in range(2)]
            cv2.line(layer, *ends, uniform(0.1, 0.5), random.randint(1, 3))
        return layer

    def _lines(self) -> np.ndarray:
        random = self._random
        layer = np.zeros((SIDE, SIDE), np.float32)
        faint, astray = random.uniform(0.1, 1), random.choice((0.5, 1.5, 3))
        for side in (layer, layer[::-1], layer.T, layer.T[::-1]):
            thick = self._chance(0.33)
            width = random.uniform(2, 7) if thick else random.uniform(0.7, 2.5)
            middle = (SIDE - CELL) / 2 + random.gauss(0, astray)
            cover = np.clip(width / 2 + 0.5 - np.abs(np.arange(SIDE) - middle), 0, 1)
            strength = random.uniform(0.7, 1.05) if thick else faint
            np.maximum(side, (cover * strength)[:, None], out=side)
        return layer

    def _paper(self, photographed: bool) -> np.ndarray:
        """Shaded and highlighted cells, and the edge of a shadow."""
        random, uniform = self._random, self._random.uniform
        paper = np.ones((SIDE, SIDE), np.float32)
        edge = (SIDE - CELL) // 2
        if self._chance(0.25):
            for side in (paper, paper[::-1], paper.T, paper.T[::-1]):
                side[:edge] = random.choice((1, uniform(0.5, 1.4)))
        if self._chance(0.08):
            tone, width = uniform(0.4, 1.2), random.randint(2, 4)
            if self._chance(0.5):
                cv2.rectangle(paper, (edge + 2,) * 2, (SIDE - edge - 3,) * 2, tone, width)
            else:
                radius = random.randint(23, 27)
                cv2.circle(paper, (SIDE // 2,) * 2, radius, tone, random.choice((-1, width)))
        if photographed:
            angle = uniform(0, math.tau)
            along = _X * math.cos(angle) + _Y * math.sin(angle) + uniform(-0.4, 0.4)
            depth = uniform(0, 0.3 if self._chance(0.15) else 0.06)
            paper *= 1 + depth * np.tanh(along * uniform(1, 12))
        return paper

    def _reversed(self, ink: np.ndarray) -> np.ndarray:
        """Light on a dark square or disc, as programs show the selected cell."""
        shape = np.zeros((SIDE, SIDE), np.float32)
        if self._chance(0.6):
            shape[4:-4, 4:-4] = 1
        else:
            cv2.circle(shape, (SIDE // 2,) * 2, self._random.randint(23, 28), 1, -1)
        return (1 - shape * self._random.uniform(0.3, 0.8) * (1 - ink)) * (1 - self._lines() / 2)

    def _captured(self, picture: np.ndarray, blur: float, grain: float) -> np.ndarray:
        """Out of focus, shaken, coarse, noisy, sharpened and compressed."""
        random, uniform = self._random, self._random.uniform
        picture = np.float32(picture)
        across, down = (blur * uniform(0.6, 1.1) for _ in range(2))
        picture = cv2.GaussianBlur(picture, (0, 0), across, sigmaY=down)
        side = random.randint(18, 30) if self._chance(0.15) else random.randint(32, 60)
        picture = cv2.resize(picture, (side, side), interpolation=cv2.INTER_AREA)
        if grain:
            x, y = random.randrange(512 - side), random.randrange(512 - side)
            noise = cv2.GaussianBlur(
                self._noise[y : y + side, x : x + side], (3, 3), uniform(0.3, 1)
            )
            picture += noise * (grain * uniform(0, 26) / (1 + blur / 2))
            if self._chance(0.3):
                picture += uniform(0.3, 1.2) * (picture - cv2.GaussianBlur(picture, (0, 0), 1.5))
        if self._chance(0.4):
            quality = [cv2.IMWRITE_JPEG_QUALITY, random.randint(25, 85)]
            _, packed = cv2.imencode(".jpg", np.uint8(np.clip(picture * 0.75, 0, 255)), quality)
            picture = np.float32(cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE)) / 0.75
        shrink = cv2.INTER_AREA if side > cells.PATCH else cv2.INTER_LINEAR
        return np.maximum(cv2.resize(picture, (cells.PATCH,) * 2, interpolation=shrink), 0)
