"""Pictures of sudoku whose answers are known: printed pages, screens, and a camera for both.

The default font is Pillow's own, which the classifier was not trained on.
"""

import io
from random import Random

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

LIGHT = {"paper": "white", "ink": "black", "thin": "black", "thick": "black", "shade": "#bbdefb"}
PALE = LIGHT | {"ink": "#344861", "thin": "#d5dae4", "thick": "#344861"}
DARK = {"paper": "#1c1e24", "ink": "#dde", "thin": "#383c48", "thick": "#889", "shade": "#2c4a78"}


def page(
    values, colours=LIGHT, *, cell=60, height=0.7, font=None, border=True, marks=(), shaded=(),
    entries=(), box=3,
):  # fmt: skip
    """A grid between a heading and some text. ``marks`` are the cells with pencil marks."""
    size = round(len(values) ** 0.5)
    image = Image.new("RGB", ((size + 2) * cell, (size + 4) * cell), colours["paper"])
    draw, random = ImageDraw.Draw(image), Random(0)

    def write(x, y, text, share, colour):
        face = ImageFont.truetype(font, share * cell) if font else default_font(share * cell)
        draw.text(((1 + x) * cell, (2 + y) * cell), str(text), colour, face, anchor="mm")

    write(2, -0.8, "Sudoku 1438", 0.6, colours["ink"])
    write(size / 2, size + 0.7, "Put 1 to 9 in every row, column and box.", 0.4, colours["ink"])
    for at, value in enumerate(values):
        y, x = divmod(at, size)
        if at in shaded:
            corners = [(1 + x) * cell, (2 + y) * cell, (2 + x) * cell, (3 + y) * cell]
            draw.rectangle(corners, colours["shade"])
        if value:
            write(x + 0.5, y + 0.5, value, height, "#3a78e0" if at in entries else colours["ink"])
        elif at in marks:
            for mark in random.sample(range(9), random.randint(1, 6)):
                write(x + 0.2 + mark % 3 * 0.3, y + 0.2 + mark // 3 * 0.3, mark + 1, 0.27, "gray")
    lines = range(size + 1) if border else range(1, size)
    for at in sorted(lines, key=lambda at: at % box == 0):
        colour, width = (colours["thin"], 1 / 60) if at % box else (colours["thick"], 1 / 18)
        x, y, width = (1 + at) * cell, (2 + at) * cell, max(1, round(width * cell))
        draw.line([x, 2 * cell, x, (2 + size) * cell], colour, width)
        draw.line([cell, y, (1 + size) * cell, y], colour, width)
    return image


def tiles(values, gap, *, keypad):
    """A phone's board: rounded tiles, wider gaps between the boxes, and perhaps a row of keys."""
    places = [at * (50 + gap) + at // 3 * 2 * gap for at in range(10)]
    image = Image.new("RGB", (places[8] + 50, places[8] + 50 + 90 * keypad), "#101014")
    draw = ImageDraw.Draw(image)
    for at, value in enumerate([*values, *range(1, 10 * keypad)]):
        x, y = places[at % 9], places[at // 9] + 10 * (at > 80)
        draw.rounded_rectangle([x, y, x + 49, y + 49], 4, "#2a2a33")
        draw.text((x + 25, y + 25), str(value or ""), "#eee", default_font(32), anchor="mm")
    return image


def default_font(pixels):
    return ImageFont.load_default(pixels)


def photographed(image, seed, *, slant=0.08, curl=0.0, shadow=0.0, blur=1.0, tilt=8, width=900):
    """``image`` lying on a table. ``slant`` and ``curl`` are shares of its width."""
    random, (across, down) = np.random.default_rng(seed), image.size
    height = width * 4 // 3
    corners = np.float32([(0, 0), (1, 0), (1, 1), (0, 1)])
    angle = np.radians(random.uniform(-tilt, tilt))
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    seen = (corners - 0.5) * (1, down / across) + random.uniform(-slant, slant, (4, 2))
    seen = seen @ turn * 0.82 * width + (width / 2, height / 2)
    y, x = np.mgrid[:height, :width].astype(np.float32)
    back = cv2.getPerspectiveTransform(np.float32(seen), corners)
    u, v = cv2.perspectiveTransform(np.dstack([x, y]), back).transpose(2, 0, 1)
    wave = np.sin(u * random.uniform(3, 6) + random.uniform(0, 6))
    u, v = u + curl * 0.4 * wave, v + curl * wave * (1.3 - v)
    source = cv2.GaussianBlur(np.asarray(image), (0, 0), 0.6)
    pixels = cv2.remap(source, u * across, v * down, cv2.INTER_LINEAR, borderValue=(110, 80, 60))
    edge = (x / width - 0.5) * random.normal() + (y / height - 0.5) * random.normal()
    light = 0.8 * (1 - shadow * (1 + np.tanh(edge * random.uniform(5, 60))) / 2)
    lit = cv2.GaussianBlur((pixels * np.float32(0.8) + 40) * light[..., None], (0, 0), blur)
    grain = random.standard_normal((height, width, 1), np.float32) * 3
    return Image.fromarray(np.clip(lit * np.float32((1, 0.97, 0.88)) + grain, 0, 255).astype("u1"))


def encoded(image, form="PNG", **options):
    stream = io.BytesIO()
    image.save(stream, form, **options)
    return stream.getvalue()
