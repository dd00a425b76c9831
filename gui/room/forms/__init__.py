"""The forms that edit a room."""
