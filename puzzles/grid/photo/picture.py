"""Decodes a picture file: upright, opaque, and no larger than reading it needs."""

from __future__ import annotations

import io
import warnings

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from ...files import limits
from ...files.errors import InputError

Pixels = NDArray[np.uint8]

_LONGEST_SIDE = 2000
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF", "AVIF")
_HEIC_BRANDS = (b"heic", b"heix", b"mif1")
_TOO_LARGE = f"a picture may have up to {limits.PICTURE_PIXELS // 10**6} megapixels"


def decode(data: bytes) -> Pixels:
    """Rows of red, green and blue."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd metadata, and of size
            image = _opened(data)
            if image.width * image.height > limits.PICTURE_PIXELS:
                raise InputError(_TOO_LARGE)
            # A screenshot of a whole page is long, and its grid is as wide as its shorter side.
            shrink = max(1, min(max(image.size), 2 * min(image.size)) / _LONGEST_SIDE)
            image.draft("RGB", (round(image.width / shrink), round(image.height / shrink)))
            upright = _opaque(ImageOps.exif_transpose(image))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_LARGE) from None
    except Exception:  # each decoder has errors of its own
        raise InputError("the picture is damaged or incomplete") from None
    factor = min(max(upright.size), 2 * min(upright.size)) // _LONGEST_SIDE
    return np.asarray(upright.reduce(factor) if factor > 1 else upright)


def _opened(data: bytes) -> Image.Image:
    if data[8:12] not in _HEIC_BRANDS:
        return Image.open(io.BytesIO(data), formats=_FORMATS)
    from pi_heif import register_heif_opener

    register_heif_opener()
    return Image.open(io.BytesIO(data), formats=("HEIF", "AVIF"))


def _opaque(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8)).convert("RGB")
    if not image.has_transparency_data:
        return image.convert("RGB")
    layer = image.convert("RGBA")
    grey, alpha = np.asarray(layer.convert("L")), np.asarray(layer.getchannel("A"))
    # White lines on nothing were meant for a dark page.
    white_ink = 0 < np.mean(alpha > 127) < 0.5 and np.median(grey[alpha > 127]) > 160
    page = Image.new("RGBA", image.size, "black" if white_ink else "white")
    return Image.alpha_composite(page, layer).convert("RGB")
