"""The exact solution of the Riemann problem for an ideal gas."""

import math

import numpy as np

from runs import Array

State = tuple[float, float, float]  # rho, u, p
GAMMA = 1.4


def sound_speed(side: State) -> float:
    return math.sqrt(GAMMA * side[2] / side[0])


def slowing(side: State, pressure: float) -> float:
    """The velocity that a wave takes from a side in bringing it to a pressure."""
    rho, _, p = side
    if pressure > p:
        return (pressure - p) / math.sqrt(rho * ((GAMMA + 1) * pressure + (GAMMA - 1) * p) / 2)
    exponent = (GAMMA - 1) / (2 * GAMMA)
    return float(2 * sound_speed(side) / (GAMMA - 1) * ((pressure / p) ** exponent - 1))


def left_density(side: State, pressure: float, speeds: Array) -> Array:
    """The density left of the contact, at x / t."""
    rho, u, p = side
    if pressure > p:
        behind = rho * ((GAMMA + 1) * pressure + (GAMMA - 1) * p) / (
            (GAMMA - 1) * pressure + (GAMMA + 1) * p)
        return np.where(speeds < u - (pressure - p) / (rho * slowing(side, pressure)), rho, behind)
    fan = (2 + (GAMMA - 1) * (u - speeds) / sound_speed(side)) / (GAMMA + 1)
    tail = (pressure / p) ** ((GAMMA - 1) / (2 * GAMMA))
    return rho * np.clip(fan, tail, 1) ** (2 / (GAMMA - 1))


def density(left: State, right: State, speeds: Array) -> Array:
    """The density at x / t."""
    low, high = 1e-30, 1e30
    for _ in range(100):
        pressure = math.sqrt(low * high)
        if slowing(left, pressure) + slowing(right, pressure) > left[1] - right[1]:
            high = pressure
        else:
            low = pressure
    return np.where(speeds < left[1] - slowing(left, pressure),
                    left_density(left, pressure, speeds),
                    left_density((right[0], -right[1], right[2]), pressure, -speeds))
