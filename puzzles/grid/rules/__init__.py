"""The variant rules.

A rule is one class in ``catalogue``, and a clue is an instance of it. The class picks one of the
``shapes``, which settles how its clues are checked for form, named, set and exchanged. It states
its meaning as ``conditions``, from which conflicts, candidates, reasons, hints and the model all
follow, and its look as ``figures``.
"""
