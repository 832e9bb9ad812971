"""What can go wrong."""


class Error(Exception):
    """The base of every error of this package."""


class InputError(Error):
    """A file, a query or an option is at fault. The message says where."""


class InconsistentError(Error):
    """The knowledge base has no model. The message cites the axioms that cause it."""


class LimitError(Error):
    """The time limit was reached."""


class ServerError(Error):
    """The multipref command could not be started, or died. The next call starts it again."""


class InputWarning(UserWarning):
    """Something in a file or a query is legal, but may not be what was meant."""
