"""Finding layouts: the room as a model, and the searches that arrange, fix and explain it."""
