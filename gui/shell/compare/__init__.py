"""The dialog that compares algorithms on the open problem."""
