import { BetaLaw, logistic, logit } from './beta-law.js';

/** The ξ at which two beta laws of one mean have the same F: no probability crosses it as `wide` mixes to `narrow`. */
export function betaCrossing(wide: BetaLaw, narrow: BetaLaw): number {
  if (wide.a > wide.b) return 1 - betaCrossing(wide.mirror, narrow.mirror);
  const size = wide.a + wide.b;
  const mean = wide.a / size;
  const gap = (z: number): number => narrow.logBelow(z) - wide.logBelow(z);

  // It lies between the mean and 1/2, within v/(μ(1−μ)) of the mean. The Illinois form of false position finds it.
  let [kept, latest] = [logit(mean), logit(Math.min(0.5, mean + 1 / (1 + size)))];
  let [keptGap, latestGap] = [gap(kept), gap(latest)];
  if (!(keptGap < 0)) return mean;
  if (!(latestGap > 0)) return logistic(latest);
  for (let iteration = 0; iteration < 60; iteration++) {
    const change = (latestGap * (kept - latest)) / (latestGap - keptGap);
    if (Math.abs(change) < 1e-11) break;
    const nextGap = gap(latest + change);
    if (nextGap * latestGap < 0) [kept, keptGap] = [latest, latestGap];
    else keptGap /= 2;
    [latest, latestGap] = [latest + change, nextGap];
  }
  return logistic(latest);
}
