"""A search that needs no gradients."""

from collections.abc import Callable

import numpy as np

from measure import Array


def descend(
    cost: Callable[[Array], float], start: Array, low: Array, high: Array, trials: int
) -> Array:
    """A seeded random descent on log scales: about three values move at once, ever less far."""
    random = np.random.default_rng(1)
    best = np.clip(start, low, high)
    least = cost(best)
    for step in np.geomspace(0.5, 0.03, trials):
        moves = random.normal(size=len(best)) * (random.random(len(best)) < 3 / len(best))
        point = np.clip(best * (high / low) ** (step * moves), low, high)
        if (found := cost(point)) < least:
            best, least = point, found
    return np.asarray(best)
