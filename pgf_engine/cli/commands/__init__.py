"""The subcommands of `pgf`, a module each. Its `run` takes the options and returns the exit status."""
