"""The ``gridwright`` command. A subcommand is a module with ``SUMMARY``, ``configure`` and ``run``."""
