// Single versions and their order. Ranges arrive as plain intervals, made when the site is built.

/** @typedef {{ numbers: bigint[], prerelease: string[] }} Version */
/** @typedef {{ from: string | null, fromInclusive: boolean, to: string | null, toInclusive: boolean }} Interval */

/**
 * Reads 2.150.0, v2.150.0 or 21. Missing parts are zero.
 * @param {string} text
 * @returns {Version | null}
 */
export function parse(text) {
  const parts = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z.-]+)?$/i.exec(text.trim());
  return parts && { numbers: [1, 2, 3].map(i => BigInt(parts[i] ?? 0)), prerelease: parts[4]?.split('.') ?? [] };
}

/**
 * @param {Interval} interval
 * @param {Version} version
 */
export function contains({ from, fromInclusive, to, toInclusive }, version) {
  const [low, high] = [parse(from ?? ''), parse(to ?? '')];
  return (!low || compare(version, low) >= (fromInclusive ? 0 : 1)) && (!high || compare(high, version) >= (toInclusive ? 0 : 1));
}

/**
 * Semantic Versioning's precedence, as -1, 0 or 1.
 * @param {Version} a
 * @param {Version} b
 */
export function compare(a, b) {
  const steps = [
    ...a.numbers.map((number, i) => order(number, b.numbers[i] ?? 0n)),
    order(Number(a.prerelease.length === 0), Number(b.prerelease.length === 0)),
    ...a.prerelease.slice(0, b.prerelease.length).map((part, i) => compareIdentifiers(part, b.prerelease[i] ?? '')),
    order(a.prerelease.length, b.prerelease.length),
  ];
  return steps.find(step => step !== 0) ?? 0;
}

/**
 * @param {string} a
 * @param {string} b
 */
function compareIdentifiers(a, b) {
  const [aIsNumber, bIsNumber] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  return aIsNumber && bIsNumber ? order(BigInt(a), BigInt(b)) : order(Number(bIsNumber), Number(aIsNumber)) || order(a, b);
}

/**
 * @template {string | number | bigint} T
 * @param {T} a
 * @param {T} b
 */
function order(a, b) {
  return a < b ? -1 : a > b ? 1 : 0;
}
