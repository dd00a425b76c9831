"""Limits on input, set well above real use. docs/files.md lists them."""

MEGABYTE = 1 << 20
FILE_BYTES = 256 * MEGABYTE
"""Any file. Only archives, which may hold pictures that are never unpacked, come near it."""
TEXT_BYTES = 32 * MEGABYTE
UNPACKED_BYTES = 64 * MEGABYTE
PROBLEMS = 200_000
TABLE_CELLS = 2_000_000
GRID_ORDER = 100
PICTURE_PIXELS = 120_000_000
