"""The forms that edit a roster."""
