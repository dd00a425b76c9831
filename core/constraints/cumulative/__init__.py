"""Tasks that share a resource: cumulative and disjunctive."""
