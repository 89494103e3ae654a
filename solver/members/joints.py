"""Limit states of connections, as nominal strengths in kip, in and ksi. AISC 360, second-hand.

Each has its ASD safety factor beside it. Where AREMA's service stress is lower, that governs.
"""

import numpy as np

from solver.arrays import Array

Number = Array | float
YIELDING_SAFETY, CRIPPLING_SAFETY, SIDESWAY_SAFETY, SQUEEZING_SAFETY = 1.50, 2.00, 1.76, 1.67
WELD_SAFETY, CONCRETE_SAFETY = 2.00, 2.31
ELECTRODE = 70.0


def web_yielding(fy: Number, tw: Number, k: Number, bearing: Number) -> Array:
    """Fy tw (5k + lb), away from the member's end. J10.2."""
    return np.asarray(fy * tw * (5 * k + bearing))


def web_crippling(
    fy: Number, modulus: float, depth: Number, tw: Number, tf: Number, bearing: Number
) -> Array:
    """0.80 tw² [1 + 3 (lb/d)(tw/tf)^1.5] √(E Fy tf/tw), away from the member's end. J10.3."""
    spread = 1 + 3 * bearing / depth * (tw / tf) ** 1.5
    return np.asarray(0.80 * tw**2 * spread * np.sqrt(modulus * fy * tf / tw))


def web_sidesway(web: Number, tw: Number, tf: Number, flange: Number, unbraced: Number) -> Array:
    """Cr tw³ tf (1 + 0.4 r³) / h², with the loaded flange held. J10.4.

    r is (h/tw) / (Lb/bf). Past 2.3 the limit does not apply, and is infinite.
    """
    rho = web / tw / (unbraced / flange)
    return np.where(rho <= 2.3, 960_000 * tw**3 * tf * (1 + 0.4 * rho**3) / web**2, np.inf)


def web_squeezing(fy: Number, modulus: float, web: Number, tw: Number) -> Array:
    """24 tw³ √(E Fy) / h: a web loaded through both flanges at one place. J10.5."""
    return np.asarray(24 * tw**3 * np.sqrt(modulus * fy) / web)


def fillet_strength(leg: Number, angle: float = 0.0) -> Array:
    """0.60 FEXX (w / √2)(1 + 0.5 sin^1.5 θ) for each inch, loaded at `angle` (deg). J2.4."""
    gain = 1 + 0.5 * np.sin(np.radians(angle)) ** 1.5
    return np.asarray(0.60 * ELECTRODE * leg / np.sqrt(2) * gain)


def long_weld_factor(length: Number, leg: Number) -> Array:
    """β = 1.2 − 0.002 l/w, for a fillet loaded from its end; 180 w counts at most. J2.2b."""
    ratio = np.divide(length, leg)
    return np.where(ratio > 300, 180 / ratio, np.minimum(1.2 - 0.002 * ratio, 1))


def long_weld_leg(length: Number, effective: Number) -> Array:
    """The least w with β w of `effective`, for fillets up to 300 w long."""
    return np.asarray(np.maximum(effective, (effective + 0.002 * length) / 1.2))


def least_fillet(thinner: Number) -> Array:
    """The least leg for the thinner part joined, and never under 3/16 in. Table J2.4."""
    return (
        np.where(np.less_equal(thinner, 0.5), 3, np.where(np.less_equal(thinner, 0.75), 4, 5)) / 16
    )


def concrete_bearing(strength: float, plate_area: Number, support_area: Number) -> Array:
    """0.85 f′c A1 √(A2/A1), and 1.7 f′c A1 at most. J8."""
    confinement = np.minimum(np.sqrt(np.divide(support_area, plate_area)), 2)
    return np.asarray(0.85 * strength * plate_area * confinement)


def base_plate_overhang(plate: Number, depth: Number, flange: Number) -> Array:
    """The longer of (N − 0.95 d)/2 and (B − 0.8 bf)/2, for a square plate. Manual, Part 14."""
    return np.asarray(np.maximum(plate - 0.95 * depth, plate - 0.8 * flange) / 2)


def base_plate_thickness(overhang: Number, pressure: Number, fy: float) -> Array:
    """l √(3.34 fp / Fy): the least that ASD allows. Manual, Part 14."""
    return np.asarray(overhang * np.sqrt(3.34 * pressure / fy))
