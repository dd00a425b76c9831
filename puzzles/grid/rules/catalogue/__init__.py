"""Every rule. To add one, write its class and name it here."""

from __future__ import annotations

from ..clue import Clue
from . import areas, dots, lines, marks, outside, sum_lines, switches

RULES: tuple[type[Clue], ...] = (
    areas.KillerCage,
    areas.ExtraRegion,
    areas.Clone,
    areas.Quadruple,
    lines.Thermometer,
    sum_lines.Arrow,
    lines.Whisper,
    lines.DutchWhisper,
    lines.Renban,
    sum_lines.RegionSumLine,
    lines.Palindrome,
    lines.BetweenLine,
    lines.SlowThermometer,
    lines.EntropicLine,
    lines.ModularLine,
    sum_lines.ZipperLine,
    lines.Nabner,
    sum_lines.DoubleArrow,
    dots.WhiteDot,
    dots.BlackDot,
    dots.XV,
    dots.Sign,
    marks.Odd,
    marks.Even,
    marks.Minimum,
    marks.Maximum,
    marks.ColumnIndexer,
    marks.RowIndexer,
    outside.LittleKiller,
    outside.Sandwich,
    outside.XSum,
    outside.Skyscraper,
    areas.SumCage,
    areas.DifferenceCage,
    areas.ProductCage,
    areas.QuotientCage,
    switches.FallingDiagonal,
    switches.RisingDiagonal,
    switches.AntiKnight,
    switches.AntiKing,
    switches.DisjointGroups,
    switches.NonConsecutive,
    switches.AllRatios,
    switches.AllXV,
)
"""In the order of the picker. Of those that share a key of f-puzzles, the first reads it."""
