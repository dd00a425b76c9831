"""The forms that edit a schedule."""
