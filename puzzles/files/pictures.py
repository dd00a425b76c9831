"""Decodes a picture file, upright and opaque."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageOps

from . import limits
from .errors import BadPictureError, InputError

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF", "AVIF")
_HEIC_BRANDS = (b"heic", b"heix", b"mif1")
_TOO_LARGE = (
    f"the picture is too large: it may have up to {limits.PICTURE_PIXELS // 10**6} megapixels"
)


def open_picture(data: bytes, shrink: Callable[[tuple[int, int]], float]) -> Image.Image:
    """In red, green and blue. ``shrink`` says how many times smaller a picture of some size may
    be made, where that makes decoding it quicker."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd metadata, and of size
            image = _opened(data)
            if image.width * image.height > limits.PICTURE_PIXELS:
                raise BadPictureError(_TOO_LARGE)
            factor = max(1, shrink(image.size))
            image.draft("RGB", (round(image.width / factor), round(image.height / factor)))
            return _opaque(ImageOps.exif_transpose(image))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise BadPictureError(_TOO_LARGE) from None
    except Exception:  # each decoder has errors of its own
        raise BadPictureError("the picture is damaged or incomplete") from None


def _opened(data: bytes) -> Image.Image:
    if data[8:12] not in _HEIC_BRANDS:
        return Image.open(io.BytesIO(data), formats=_FORMATS)
    from pi_heif import register_heif_opener

    register_heif_opener()
    return Image.open(io.BytesIO(data), formats=("HEIF", "AVIF"))


def _opaque(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8)).convert("RGB")
    if image.mode in ("I", "F"):  # these have no fixed white
        levels = np.nan_to_num(np.asarray(image, np.float32), posinf=0).clip(0)
        return Image.fromarray((levels / (levels.max() or 1) * 255).astype(np.uint8)).convert("RGB")
    if not image.has_transparency_data:
        return image.convert("RGB")
    layer = image.convert("RGBA")
    grey, alpha = np.asarray(layer.convert("L")), np.asarray(layer.getchannel("A"))
    # White lines on nothing were meant for a dark page.
    white_ink = 0 < np.mean(alpha > 127) < 0.5 and np.median(grey[alpha > 127]) > 160
    page = Image.new("RGBA", image.size, "black" if white_ink else "white")
    return Image.alpha_composite(page, layer).convert("RGB")
