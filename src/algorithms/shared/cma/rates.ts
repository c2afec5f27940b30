/** The constants of CMA-ES for one population size, named as in Hansen's tutorial. */
export interface Rates {
  /** By rank: positive for the better half, and negative or 0 for the rest. */
  readonly weights: readonly number[];
  readonly weightSum: number;
  readonly mu: number;
  readonly muEffective: number;
  /** Learning rates of the rank-one and rank-μ updates, and of the two paths. */
  readonly c1: number;
  readonly cMu: number;
  readonly cSigma: number;
  readonly cC: number;
  readonly damping: number;
  /** The expected length of a standard normal vector. */
  readonly chi: number;
}

export function ratesFor(size: number, dimension: number, active: boolean): Rates {
  const mu = Math.floor(size / 2);
  const raw = Array.from({ length: size }, (_, rank) => Math.log((size + 1) / 2) - Math.log(rank + 1));
  const [better, worse] = [raw.slice(0, mu), raw.slice(mu)];
  const muEffective = effectiveCount(better);
  const c1 = rankOneRate(muEffective, dimension);
  const cMu = Math.min(1 - c1 - 1e-8, (2 * (muEffective - 2 + 1 / muEffective)) / ((dimension + 2) ** 2 + muEffective));
  const cSigma = (muEffective + 2) / (dimension + muEffective + 5);
  const negativeMass = active
    ? Math.min(1 + c1 / cMu, 1 + (2 * effectiveCount(worse)) / (muEffective + 2), (1 - c1 - cMu) / (dimension * cMu))
    : 0;
  const [positiveScale, negativeScale] = [1 / sum(better), negativeMass / Math.abs(sum(worse))];
  return {
    weights: raw.map((weight, rank) => weight * (rank < mu ? positiveScale : negativeScale)),
    weightSum: 1 - negativeMass,
    mu,
    muEffective,
    c1,
    cMu,
    cSigma,
    cC: (4 + muEffective / dimension) / (dimension + 4 + (2 * muEffective) / dimension),
    damping: damping(cSigma, muEffective, dimension),
    chi: expectedLength(dimension),
  };
}

/** A diagonal has fewer numbers to learn, so it learns (D + 2) / 3 times as fast. No weight is negative. */
export function separableRatesFor(size: number, dimension: number): Rates {
  const mu = Math.floor(size / 2);
  const raw = Array.from({ length: size }, (_, rank) => (rank < mu ? Math.log(mu + 1) - Math.log(rank + 1) : 0));
  const total = sum(raw);
  const muEffective = effectiveCount(raw);
  const c1 = rankOneRate(muEffective, dimension);
  const cSigma = (muEffective + 2) / (dimension + muEffective + 3);
  const fullRate =
    2 / (muEffective * (dimension + Math.SQRT2) ** 2) +
    (1 - 1 / muEffective) * Math.min(1, (2 * muEffective - 1) / ((dimension + 2) ** 2 + muEffective));
  return {
    weights: raw.map((weight) => weight / total),
    weightSum: 1,
    mu,
    muEffective,
    c1,
    cMu: Math.min(1 - c1 - 1e-8, (fullRate * (dimension + 2)) / 3),
    cSigma,
    cC: 4 / (dimension + 4),
    damping: damping(cSigma, muEffective, dimension),
    chi: expectedLength(dimension),
  };
}

function rankOneRate(muEffective: number, dimension: number): number {
  return 2 / ((dimension + 1.3) ** 2 + muEffective);
}

function damping(cSigma: number, muEffective: number, dimension: number): number {
  return 1 + cSigma + 2 * Math.max(0, Math.sqrt((muEffective - 1) / (dimension + 1)) - 1);
}

function expectedLength(dimension: number): number {
  return Math.sqrt(dimension) * (1 - 1 / (4 * dimension) + 1 / (21 * dimension ** 2));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function effectiveCount(weights: readonly number[]): number {
  return sum(weights) ** 2 / sum(weights.map((weight) => weight * weight));
}
