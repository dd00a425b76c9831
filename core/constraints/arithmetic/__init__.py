"""Products, division, absolute values, extremes, and the exact filtering of sums."""
