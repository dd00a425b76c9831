"""A sequence spells a word that an automaton accepts, and the ways to make such an automaton."""
