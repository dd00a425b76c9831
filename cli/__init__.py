"""The ``gridwright`` command. A subcommand module has ``SUMMARY``, ``configure`` and ``run``."""
