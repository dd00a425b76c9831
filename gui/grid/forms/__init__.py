"""The forms that edit a grid."""
