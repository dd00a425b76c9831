"""Column generation: a linear program mixes whole rows, and shortest paths supply better ones.

``graphs`` and ``personal`` make each person's rules a layered graph, in which ``pricing`` and
``beam`` find the cheapest row. ``team`` has the rules between people, and ``master`` the linear
program. ``diving`` rounds its mixtures to rosters, and ``search`` leads the whole.
"""
