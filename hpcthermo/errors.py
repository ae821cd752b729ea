"""The failures that a user sees as one message and an exit status."""

__all__ = ["HpcthermoError", "InputError", "RunError", "Stopped"]


class HpcthermoError(Exception):
    """Base of the errors whose message is meant for the user."""

    exit_status = 1

    def __init__(self, *args: object, about: tuple[str, ...] = ()) -> None:
        super().__init__(*args)
        #: The options that would help, where the message itself speaks only of physics.
        self.about = about


class InputError(HpcthermoError, ValueError):
    """The request is impossible, ambiguous or too large."""

    exit_status = 2


class RunError(HpcthermoError, RuntimeError):
    """A valid job could not be finished: a full disk, a solve that did not converge."""


class Stopped(HpcthermoError):
    """The job stopped early and left a checkpoint. `resume=True` continues it."""

    exit_status = 75
