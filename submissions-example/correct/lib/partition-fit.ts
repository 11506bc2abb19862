export type Fit = 'first-fit' | 'best-fit' | 'next-fit' | 'worst-fit';

/**
 * Picks one of the `fitting` places, which are in address order. Sorting is stable, so the lowest
 * of equals wins. `isAhead` says whether next fit reaches a place before it wraps round.
 */
export function pickFit<Place extends { size: number }>(
  fitting: readonly Place[],
  policy: Fit,
  isAhead: (place: Place) => boolean,
): Place | undefined {
  switch (policy) {
    case 'first-fit':
      return fitting[0];
    case 'best-fit':
      return [...fitting].sort((a, b) => a.size - b.size)[0];
    case 'worst-fit':
      return [...fitting].sort((a, b) => b.size - a.size)[0];
    case 'next-fit':
      return fitting.find(isAhead) ?? fitting[0];
  }
}
