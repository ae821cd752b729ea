"""How long a step of a Taylor series may be, and how many terms it then takes."""

import math

#: The share of a step's tolerance that is left to rounding.
ROUNDING_SHARE = 0.2
#: The terms grow to e^action before they fall, and their rounding with them.
_LEAST_ACTION, _MOST_ACTION, EPSILON = 2.0, 22.0, 1e-16


def longest_action(error_per_action: float) -> float:
    """Radius × step, such that rounding keeps to its share."""
    room = ROUNDING_SHARE * error_per_action / EPSILON
    return min(max(math.log(room + 1) + 2, _LEAST_ACTION), _MOST_ACTION)


def terms_per_step(action: float, tolerance: float) -> int:
    count, size = 1, action
    while size > max(tolerance, EPSILON):
        count += 1
        size *= action / count
    return count
