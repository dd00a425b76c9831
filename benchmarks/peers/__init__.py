"""Each problem stated directly to CP-SAT, with none of our solver. Each runs as a module."""
