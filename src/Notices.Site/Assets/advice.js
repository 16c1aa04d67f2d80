// Finds the nearest upgrade that clears the notices, as Notices.Core's Advisor does. A browser test keeps the two alike.
import { frameworks, match, packageOf } from './matcher.js';
import { compare, parse } from './versions.js';

/** @typedef {import('./matcher.js').Fact} Fact */
/** @typedef {import('./matcher.js').Notice} Notice */
/** @typedef {import('./versions.js').Version} Version */
/** @typedef {{ version: string, needsCli: string | null }} Release */
/** @typedef {{ name: string, label: string, releases: Release[], modules: Record<string, string[]> }} Subject */

/**
 * A sentence for each subject that a notice hits and that the reader has at one version.
 * @param {Subject[]} subjects
 * @param {Notice[]} notices
 * @param {Fact[]} facts
 * @param {boolean} constructsKnown
 */
export function advise(subjects, notices, facts, constructsKnown) {
  const sentences = [];
  /** @type {Version | null} */
  let neededCli = null;
  for (const subject of subjects) {
    const floor = subject.name === 'cli' ? neededCli : null;
    const advice = nearest(subject, notices, facts, constructsKnown, floor);
    if (!advice) continue;

    const { from, release, cleared, remains, back } = advice;
    const clears = release && `${subject.label} ${release.version} clears ${numbers(cleared)}.`;
    const leaves = remains.length > 0 && `No fix yet in ${subject.label} ${from.numbers[0]}.x for ${numbers(remains)}.`;
    const risk = subject.name === 'cli' ? '' : ', but going back can replace resources';
    const wayBack = back && `The last safe release is ${back.version}${risk}.`;
    const cli = release?.needsCli && `It needs the CDK CLI ${release.needsCli} or later.`;
    sentences.push([clears, leaves, wayBack, cli].filter(Boolean).join(' '));
    neededCli ??= parse(release?.needsCli ?? '');
  }

  const isV1 = facts.some(fact => packageOf(fact.name) === frameworks[1]);
  return isV1 ? [...sentences, 'This app is on CDK v1, whose support has ended. Only v2 helps.'] : sentences;
}

/**
 * @param {Subject} subject
 * @param {Notice[]} notices
 * @param {Fact[]} facts
 * @param {boolean} constructsKnown
 * @param {Version | null} floor
 */
function nearest({ name, releases, modules }, notices, facts, constructsKnown, floor) {
  const isLibrary = `${name}.` === frameworks[0];
  const isOwn = (/** @type {string} */ other) => other === name || packageOf(other) === `${name}.` || (isLibrary && other === 'framework');
  const isAlpha = (/** @type {string} */ other) => isLibrary && /^@aws-cdk\/[^.]+-alpha\./.test(other);
  const [from, ...others] = facts.filter(fact => isOwn(fact.name)).map(fact => fact.version);
  if (!from || others.some(version => compare(version, from) !== 0)) return null;

  const concerning = notices.map(notice => ({
    ...notice,
    alternatives: notice.alternatives.filter(all => all.some(c => isOwn(c.name) || isAlpha(c.name))),
  }));
  const hitsOf = (/** @type {Fact[]} */ given) => concerning.filter(notice => match(notice, given, constructsKnown));
  const now = hitsOf(facts);
  if (now.length === 0) return null;

  const hitsAt = (/** @type {Version} */ version) => {
    const isDowngrade = compare(version, from) < 0;
    const moved = (/** @type {Fact} */ fact) => {
      if (isOwn(fact.name)) return { ...fact, version };
      if (!isAlpha(fact.name)) return fact;
      const following = moduleAt(version, modules[packageOf(fact.name) ?? ''] ?? []);
      return isDowngrade || compare(following, fact.version) > 0 ? { ...fact, version: following } : fact;
    };
    return hitsOf(facts.map(moved));
  };

  /** @type {{ release: Release | null, cleared: Notice[], remains: Notice[] }} */
  let best = { release: null, cleared: [], remains: now };
  /** @type {{ release: Release, version: Version }[]} */
  const lower = [];
  for (const release of releases) {
    const version = parse(release.version);
    if (version && compare(version, from) < 0) lower.unshift({ release, version });
    if (!version || compare(version, from) <= 0 || version.numbers[0] !== from.numbers[0]) continue;
    if (floor && compare(version, floor) < 0) continue;

    const remains = hitsAt(version);
    if (remains.length < best.remains.length) best = { release, cleared: now.filter(notice => !remains.includes(notice)), remains };
    if (remains.length === 0) break;
  }

  // Without a list of releases, the lower ones are only bounds of notices, and may not be the nearest.
  const canGoBack = !best.release && (isLibrary || name === 'cli');
  const safe = canGoBack ? lower.find(({ version }) => hitsAt(version).length === 0) : undefined;
  return { ...best, from, back: safe?.release };
}

/**
 * An alpha module's version when the library is at a release: its last up to there, or in step where none is known.
 * @param {Version} library
 * @param {string[]} known In ascending order.
 * @returns {Version}
 */
function moduleAt(library, known) {
  const inStep = { ...library, prerelease: ['alpha', '0'] };
  const reached = known.map(text => parse(text)).filter(version => version && compare(version, inStep) <= 0);
  return reached.at(-1) ?? inStep;
}

/** @param {Notice[]} notices */
function numbers(notices) {
  const distinct = [...new Set(notices.map(notice => notice.number))];
  return distinct.toSorted((a, b) => a - b).map(number => `#${number}`).join(', ');
}
