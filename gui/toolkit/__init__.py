"""What every view is built from: theme, controls, forms, lists, painting and background work."""
