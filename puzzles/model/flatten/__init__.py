"""From evaluated MiniZinc to labelled variables and constraints."""
