"""Reading and writing that all kinds share: text, tables, archives and the saved file."""
