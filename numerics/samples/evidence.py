"""One prior against the data: its marginal likelihood, and the posterior under it.

With coefficients √λ·σ·factor·z, z white noise, the singular value decomposition of design × factor
makes the problem diagonal for every λ at once. λ is summed over a grid, and σ takes its
likeliest value within its limits. The normal equations are never formed, so exact data keep their
digits. The evidence is that of MacKay, "Bayesian interpolation", Neural Computation 4, 1992; the
sum over λ, and a penalty on swings between the samples at the ends, depart from it.
"""

from dataclasses import dataclass

import numpy as np

from numerics.samples.bases import Basis
from numerics.samples.compression import END_ROWS, Record
from numerics.samples.priors import Prior
from numerics.validation import Array

# In standard units, scatter below this is rounding.
ROUNDING = 1e-15
# log(λ·s₁²), from no signal to a signal that stands above the noise by all 16 digits.
_LOG_GAINS = np.arange(-4, 80, 0.7)
# A slight preference for a signal some tens of times the noise. A few points can be interpolated
# at any large gain, or called noise at any small one, and either plateau would outweigh the rest.
_GAIN_LOG_PRIOR = -0.25 * np.abs(_LOG_GAINS - 10)
# The likelihood is blind between the samples, where a curve can swing at the ends (Runge's
# phenomenon). So the posterior variance of the slope there, in σ per step, counts as misfit:
# mildly at first, and in full beyond the second number, which only nearly exact data reach.
_SWING_COST, _TOLERATED_SWING = 6.0, 1e4
# A prior that fixes that slope has no variance there, and may bend to the data within one step.
# So the mean's bend counts too, against the slope's mean square and with this weight.
_BEND_COST = 2.0
# A difference from 1 that is smaller than this may be rounding.
_LEAST_LEFT = 1e-9


@dataclass(frozen=True)
class Gaussian:
    """Coefficients with this mean and the covariance root·rootᵀ."""

    mean: Array
    root: Array


@dataclass(frozen=True, eq=False)
class Solution:
    """The posterior under one prior."""

    basis: Basis
    coefficients: Gaussian
    variance: float  # of the noise, as a multiple of the σ² that weighted the data
    parameters: float  # the effective number, the trace of the smoother


@dataclass(frozen=True)
class _System:
    """The least-squares problem in one basis, made triangular, with the constant taken out."""

    design: Array
    targets: Array  # as columns: the data, then a unit shift of each end row
    column_means: Array
    data_mean: float
    at_probes: Array


@dataclass(frozen=True)
class _Spectrum:
    """The diagonal problem, with one row for each λ."""

    directions: Array  # the right singular vectors, as columns
    means: Array  # of each direction's amplitude
    variances: Array  # likewise, for unit noise
    noise_variances: Array
    parameters: Array
    log_evidence: Array
    stray_gains: Array  # the fall in misfit if one of the end rows is free to shift


class Likelihood:
    """The data, ready to be held against many priors.

    The noise is AR(1), and its variance is the record's σ² times a factor within `limits`.
    """

    def __init__(
        self,
        record: Record,
        limits: tuple[float, float] = (0.0, np.inf),
        correlation: float = 0.0,
        onset: float | None = None,
    ) -> None:
        from scipy.sparse import csr_array, eye_array

        self.record, self._limits, self._correlation = record, limits, correlation
        self.data = data = record.compress(onset)
        self._whiten = eye_array(data.nodes.size, format="csr")
        values, remainder = data.values, data.remainder
        if correlation:
            root, values, remainder = data.whitened(correlation)
            self._whiten = csr_array(root)
        constant = np.asarray(self._whiten @ data.weights)
        self._total_weight = float(constant @ constant)
        self._remainder = remainder + ROUNDING**2 * self._total_weight
        # The normalisation of the noise's density, and the integral over the constant.
        volume = (record.worth - 1) * np.log1p(-(correlation**2)) + np.log(self._total_weight)
        self._offset = -volume / 2
        ends = self._whiten[:, np.arange(-END_ROWS, END_ROWS)].toarray()
        self._targets = np.column_stack([values, ends])
        self._systems: dict[Basis, _System] = {}

    @property
    def compressed(self) -> bool:
        return self.data.nodes.size < self.data.count

    def near(self, onset: float | None) -> "Likelihood":
        """The same likelihood, compressed so that curves may break at `onset`."""
        if onset is None or not self.compressed:
            return self
        return Likelihood(self.record, self._limits, self._correlation, onset)

    def log_evidence(self, prior: Prior) -> float:
        """The log of the marginal likelihood, up to a constant that depends only on σ."""
        return float(self.log_evidences(prior)[0])

    def log_evidences(self, prior: Prior) -> Array:
        """That, and then the same with each of the rows −END_ROWS … END_ROWS − 1 free to stray.

        A row that the others miss by z standard deviations gains e^(z²/2), and pays about z for
        a shift of unknown magnitude. Residuals cannot show this, as a fast term removes them.
        """
        spectrum = self._spectrum(prior)
        gains = spectrum.stray_gains
        terms = spectrum.log_evidence[:, None] + (gains - np.log1p(gains)) / 2
        top = terms.max(axis=0)
        return np.asarray(top + np.log(np.exp(terms - top).sum(axis=0)))

    def solve(self, prior: Prior) -> Solution:
        spectrum = self._spectrum(prior)
        shares = normalised(spectrum.log_evidence)
        mean = shares @ spectrum.means
        within = np.sqrt((shares * spectrum.noise_variances) @ spectrum.variances)
        between = np.sqrt(shares) * (spectrum.means - mean).T
        to_coefficients = prior.factor @ spectrum.directions
        curve = Gaussian(
            to_coefficients @ mean,
            to_coefficients @ np.column_stack([np.diag(within), between[:, shares > 1e-12]]),
        )
        variance = float(shares @ spectrum.noise_variances)
        return Solution(
            prior.basis,
            self._with_constant(prior.basis, curve, variance),
            variance,
            float(shares @ spectrum.parameters) + 1,
        )

    def _system(self, basis: Basis) -> _System:
        if basis not in self._systems:
            data = self.data
            design = basis.design(np.concatenate([data.nodes, data.probes]))
            at_nodes, at_probes = np.split(design, [data.nodes.size])
            weighted = np.asarray(self._whiten @ (data.weights[:, None] * at_nodes))
            # The constant is column 0, so only the factor's first row involves it.
            triangle = triangular_factor(np.column_stack([weighted, self._targets]))
            columns = design.shape[1]
            means = triangle[0, 1 : columns + 1] / triangle[0, 0]
            self._systems[basis] = _System(
                triangle[1:, 1:columns],
                triangle[1:, columns:],
                means[:-1],
                means[-1],
                data.probe_weights @ at_probes[:, 1:],
            )
        return self._systems[basis]

    def _spectrum(self, prior: Prior) -> _Spectrum:
        system = self._system(prior.basis)
        directions, singular, inside, outside = _diagonalise(
            system.design @ prior.factor, system.targets
        )
        projected = inside[:, 0]
        # A prior that the samples barely see must not be blown up until rounding is signal.
        strongest = max(singular[0], 1e-6 * self.data.weights.max(), 1e-6)
        gains = np.exp(_LOG_GAINS)[:, None] / strongest**2
        damping = 1 / (1 + gains * singular**2)
        norms = np.sum(outside**2, axis=0) + damping @ inside**2
        overlaps = outside[:, 0] @ outside + (damping * projected) @ inside
        overlaps[:, 0] = 0  # column 0 frees no row, and the others free one end row each
        total, count = self._remainder + norms[:, :1], self.record.worth
        squares = np.maximum(total - overlaps**2 / (norms + 1e-300), _LEAST_LEFT * total)
        variances = np.clip(squares / (count - 1), *self._limits)
        misfits = squares / variances + (count - 1) * np.log(variances)
        means = gains * damping * singular * projected
        slopes, bends = np.split(system.at_probes @ prior.factor @ directions, 2)
        swing = (gains * damping) @ np.sum(slopes**2, axis=0)
        slope, bend = (np.sum((means @ p.T) ** 2, 1) / variances[:, 0] for p in (slopes, bends))
        excess_bend = bend / (1 + swing + slope)
        unsteadiness = np.log1p(swing) + _BEND_COST * np.log1p(excess_bend)
        misfit = misfits[:, 0] + min(count / 20, _SWING_COST) * unsteadiness
        misfit += count * np.log1p((swing + excess_bend) / (_TOLERATED_SWING * count))
        return _Spectrum(
            directions,
            means,
            gains * damping,
            variances[:, 0],
            np.sum(1 - damping, axis=1),
            _GAIN_LOG_PRIOR + (np.log(damping).sum(axis=1) - misfit) / 2 + self._offset,
            np.maximum(misfits[:, :1] - misfits, 0),
        )

    def _with_constant(self, basis: Basis, curve: Gaussian, variance: float) -> Gaussian:
        """Put the constant first: it is the weighted mean of what the curve leaves."""
        system = self._system(basis)
        root = np.zeros(np.add(curve.root.shape, 1))
        root[0, 0] = np.sqrt(variance / self._total_weight)
        root[0, 1:] = -system.column_means @ curve.root
        root[1:, 1:] = curve.root
        constant = system.data_mean - system.column_means @ curve.mean
        return Gaussian(np.append(constant, curve.mean), root)


def _diagonalise(matrix: Array, values: Array) -> tuple[Array, Array, Array, Array]:
    """V, s and Uᵀ·values for matrix = U·s·Vᵀ, and the part of values outside U."""
    # V is square, to keep the directions that the data cannot see, whose variance is the prior's.
    unseen = max(matrix.shape[1] - matrix.shape[0], 0)
    left, singular, right = np.linalg.svd(matrix, full_matrices=unseen > 0)
    projected = left.T @ values
    outside = values - left @ projected
    projected = np.vstack([projected, np.zeros((unseen, values.shape[1]))])
    return right.T, np.append(singular, np.zeros(unseen)), projected, outside


def normalised(log_weights: Array) -> Array:
    weights: Array = np.exp(log_weights - log_weights.max())
    return weights / float(weights.sum())


def triangular_factor(matrix: Array) -> Array:
    """R, with RᵀR = matrixᵀ·matrix."""
    return np.asarray(np.linalg.qr(matrix, mode="r"))
