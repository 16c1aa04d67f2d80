// Holds notices against what a project has, as Notices.Core's Matcher does. A browser test keeps the two alike.
import { contains } from './versions.js';

/** @typedef {import('./versions.js').Interval} Interval */
/** @typedef {{ name: string, kind: string, where: string | null, subclasses: string[], intervals: Interval[] }} Component */
/** @typedef {{ number: number, title: string, severity: string | null, expires: string | null, alternatives: Component[][] }} Notice */
/** @typedef {{ name: string, version: import('./versions.js').Version, label: string }} Fact A package is named with its dot. */
/** @typedef {{ isConfirmed: boolean, found: string[] }} Verdict */
/** @typedef {Verdict & { conditions: string[] }} Match A page has no templates, so conditions are shown and not checked. */

export const frameworks = /** @type {const} */ (['aws-cdk-lib.', '@aws-cdk/core.']);

/** @param {string} name */
export const packageOf = name => name.slice(0, name.indexOf('.') + 1);

/**
 * The first confirmed alternative, else the first possible one. Those without a condition go first.
 * @param {Notice} notice
 * @param {Fact[]} facts
 * @param {boolean} constructsKnown If not, a notice on a part of an installed package is possible.
 * @returns {Match | undefined}
 */
export function match(notice, facts, constructsKnown) {
  const matches = notice.alternatives.flatMap(components => {
    // Within an alternative, "framework" means the same one of its two packages throughout.
    const members = frameworks
      .map(framework => components.map(c => (c.kind === 'framework' ? { ...c, name: framework, kind: 'package' } : c)))
      .map(all => all.map(component => judge(component, facts, constructsKnown)))
      .find(all => all.every(member => member.found.length > 0));
    if (!members) return [];

    const found = [...new Set(members.flatMap(member => member.found))];
    const condition = components.flatMap(component => component.where ?? []).join(', and with ');
    return [{ isConfirmed: members.every(member => member.isConfirmed), found, condition }];
  });

  // Any alternative is enough, so one without a condition leaves none to meet.
  const unconditional = matches.filter(found => !found.condition);
  const candidates = unconditional.length > 0 ? unconditional : matches;
  const best = candidates.find(found => found.isConfirmed) ?? candidates[0];
  const conditions = [...new Set(candidates.map(found => found.condition).filter(Boolean))];
  return best && { isConfirmed: best.isConfirmed, found: best.found, conditions };
}

/**
 * @param {Component} component
 * @param {Fact[]} facts
 * @param {boolean} constructsKnown
 * @returns {Verdict}
 */
function judge({ name, kind, subclasses, intervals }, facts, constructsKnown) {
  const own = facts.filter(fact => (kind === 'package' || kind === 'module' ? fact.name.startsWith(name) : fact.name === name));
  const used = [...own, ...facts.filter(fact => subclasses.includes(fact.name)).flatMap(fact => asSubclassOf(name, fact, facts))];
  const isConfirmed = used.length > 0 || constructsKnown || (kind !== 'module' && kind !== 'construct');
  const candidates = isConfirmed ? used : facts.filter(fact => fact.name === packageOf(name));
  const hit = candidates.filter(fact => intervals.some(interval => contains(interval, fact.version)));
  return { isConfirmed, found: hit.map(fact => (kind === 'package' ? fact.label.replace(fact.name, name.slice(0, -1)) : fact.label)) };
}

/**
 * A construct that extends a named one, at each version of the named one's package.
 * @param {string} base
 * @param {Fact} subclass
 * @param {Fact[]} facts
 * @returns {Fact[]}
 */
function asSubclassOf(base, subclass, facts) {
  const label = `${subclass.name}, which extends ${base.split('.').at(-1)}`;
  const isSamePackage = packageOf(subclass.name) === packageOf(base);
  const givers = isSamePackage ? [subclass] : facts.filter(fact => packageOf(fact.name) === packageOf(base));
  return givers.map(({ version }) => ({ name: subclass.name, version, label }));
}
