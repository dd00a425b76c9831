"""The shapes of the digits in Debian's fonts."""

import re
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

PACKAGES = """
    fonts-adf-gillius fonts-adf-universalis fonts-b612 fonts-beteckna fonts-breip fonts-bwht
    fonts-cabin fonts-cantarell fonts-comic-neue fonts-crosextra-caladea fonts-crosextra-carlito
    fonts-dejavu-core fonts-dkg-handwriting fonts-dosis fonts-freefont-ttf fonts-humor-sans
    fonts-inter fonts-jura fonts-karla fonts-lato fonts-league-spartan fonts-liberation
    fonts-linuxlibertine fonts-manrope fonts-open-sans fonts-oxygen fonts-paratype fonts-play
    fonts-quicksand fonts-roboto-slab fonts-roboto-unhinted fonts-sil-andika fonts-urw-base35
    fonts-vollkorn
"""
"""Those that the shipped weights were trained on."""
HEIGHT = 48
"""Of an 8, in the middle of a square of twice that side."""
_UNFIT = re.compile(
    r"D050000L|Symbols|Z003|Hairline|Thin|Tamil|_K\.|_I\.|Initials|Keyboard|Math|\[", re.IGNORECASE
)
_SLANTED = re.compile(r"Italic|Oblique|It\.|I\.|O\.")
_COMMON = re.compile(r"Nimbus|Liberation|Roboto-|Inter-|FreeSans|OpenSans")


def typefaces(folder: Path) -> tuple[list[list[np.ndarray]], np.ndarray]:
    """The digits 1 to 9 of each font, and how often to use it. Families count about equally, and
    those that resemble Helvetica and Times count for more, as they do in print."""
    paths = sorted(path for path in folder.rglob("*.[ot]tf") if not _UNFIT.search(path.name))
    fonts = [ImageFont.truetype(path, 100) for path in paths]
    families = [font.getname()[0] for font in fonts]
    weights = np.array(
        [
            (0.2 if _SLANTED.search(path.name) else 1)
            * (3 if _COMMON.search(path.name) else 1)
            / families.count(family) ** 0.7
            for path, family in zip(paths, families, strict=True)
        ]
    )
    return [digits(font) for font in fonts], weights / weights.sum()


def digits(font: ImageFont.FreeTypeFont) -> list[np.ndarray]:
    _, top, _, bottom = font.getbbox("8")
    font = font.font_variant(size=font.size * HEIGHT / (bottom - top))
    shapes = []
    for digit in "123456789":
        left, top, right, bottom = font.getbbox(digit)
        image = Image.new("L", (2 * HEIGHT, 2 * HEIGHT))
        corner = (HEIGHT - (left + right) / 2, HEIGHT - (top + bottom) / 2)
        ImageDraw.Draw(image).text(corner, digit, 255, font)
        shapes.append(np.asarray(image, np.float32) / 255)
    return shapes
