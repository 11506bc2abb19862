/** Results keep this many decimals, which is enough for sums of them to round as the exact values would. */
export const KEPT_DIGITS = 6;

/** Halves go up as they do on paper: in binary, 5.975 is a little under a half, so the decimal digits decide. */
export function rounded(value: number, digits = KEPT_DIGITS): number {
  return Math.round(Number((value * 10 ** digits).toPrecision(14))) / 10 ** digits;
}

/** The one rounding of a score, for every page, file and platform. It never makes a score full. */
export function roundScore(score: number, full: number, digits = 2): number {
  if (score >= full) return full;
  const mostShortOfFull = (Math.ceil(rounded(full * 10 ** digits)) - 1) / 10 ** digits;
  return Math.max(0, Math.min(rounded(score, digits), mostShortOfFull));
}

/** The score as so many out of `outOf`. */
export function scaled(score: number, maxScore: number, outOf: number, digits = 2): number {
  if (score >= maxScore) return outOf;
  return roundScore(Math.min((score / maxScore) * outOf, outOf * (1 - Number.EPSILON)), outOf, digits);
}
