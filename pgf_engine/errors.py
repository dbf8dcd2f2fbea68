"""The errors that users of the engine are meant to see."""


class PGFError(Exception):
    """The base of every error that names a fault in the input rather than in the program."""


class ReadError(PGFError):
    """The input is missing, malformed or past a limit."""


class WriteError(PGFError):
    """The output could not be written. An existing file is left as it was."""
