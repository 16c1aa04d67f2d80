// "Am I affected?": gathers what the reader gives, and shows the notices that apply.
import { advise } from './advice.js';
import { byId, count, element, fieldsOf } from './dom.js';
import { frameworks, match, packageOf } from './matcher.js';
import { constructsIn, read } from './tree.js';
import { parse } from './versions.js';

/** @typedef {import('./matcher.js').Fact} Fact */
/** @typedef {import('./matcher.js').Notice} Notice */
/** @typedef {import('./matcher.js').Match & { notice: Notice }} Result */

const form = byId('project', HTMLFormElement);
const picker = byId('tree', HTMLInputElement);
const loaded = byId('loaded', HTMLElement);
const today = new Date().toISOString().slice(0, 10);
const published = /** @type {Notice[]} */ (JSON.parse(byId('data', HTMLScriptElement).text));
const notices = published.filter(notice => (notice.expires ?? today) >= today);
const subjects = /** @type {import('./advice.js').Subject[]} */ (JSON.parse(byId('releases', HTMLScriptElement).text));

/** @type {Map<string, import('./tree.js').TreeFile>} */
const files = new Map();
/** @type {ReturnType<typeof constructsIn> | null} */
let tree = null;
/** @type {string[]} */
let unreadable = [];

/**
 * What a field says; null if that is not a version.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @returns {Fact[] | null}
 */
function factsOf(field) {
  // "cdk --version" prints "2.1.0 (build abc1234)".
  const texts = field.value.replace(/\(.*\)/, '').split(/[\s,]+/).filter(Boolean);
  if (field instanceof HTMLSelectElement) {
    const version = { numbers: [0n, 0n, 0n], prerelease: [] };
    return texts.map(text => ({ name: field.name + text, version, label: `a ${field.selectedOptions[0]?.text} app` }));
  }

  const facts = texts.flatMap(text => {
    const version = parse(text);
    if (!version) return [];
    const framework = frameworks[(version.numbers[0] ?? 0n) < 2n ? 1 : 0];
    return [{ name: field.name === 'framework' ? framework : field.name, version, label: `${field.dataset['label']} ${text}` }];
  });
  return facts.length === texts.length ? facts : null;
}

/** @param {Fact} construct */
function asPackage(construct) {
  const name = packageOf(construct.name);
  return { ...construct, name, label: construct.label.replace(construct.name, name.slice(0, -1)) };
}

/** @param {Result} result */
const isCertain = result => result.isConfirmed && result.conditions.length === 0;

/**
 * 2 for a certain result, 1 for one that only a condition leaves open, 0 for a possible one.
 * @param {Result} result
 */
const rank = result => Number(result.isConfirmed) + Number(isCertain(result));

function update() {
  const fields = fieldsOf(form).map(field => ({ field, facts: factsOf(field), label: field.dataset['label'] }));
  fields.forEach(({ field, facts }) => field.setAttribute('aria-invalid', `${facts === null}`));
  const isWhole = tree !== null && tree.missing.length === 0;

  // A part of a tree still shows which packages are installed.
  const constructs = tree?.constructs ?? [];
  const packages = isWhole ? [] : constructs.map(asPackage);
  const facts = [...fields.flatMap(field => field.facts ?? []), ...constructs, ...packages];
  const results = notices.flatMap(notice => {
    const found = match(notice, facts, isWhole);
    return found ? [{ notice, ...found }] : [];
  });

  const gaps = [
    ...unreadable,
    ...(tree && !isWhole ? [`The tree is incomplete. Add ${tree.missing.join(', ')} from the same folder.`] : []),
    ...(isWhole && constructs.length === 0 ? ['The tree names no construct and no version.'] : []),
    ...fields.filter(field => !field.facts).map(({ field, label }) => `${label}: “${field.value}” is not a version, such as 2.150.0.`),
  ];
  const unchecked = fields
    .filter(({ field, facts: given }) => given?.length === 0 && !(isWhole && (field.name === 'framework' || field.name.endsWith('.'))))
    .map(({ field, label }) => (field.name.endsWith('.') ? 'other packages' : label));
  const remarks = [...gaps, ...(unchecked.length > 0 ? [`Not checked: ${[...new Set(unchecked)].join(', ')}.`] : [])];

  const hasInput = facts.length + gaps.length > 0;
  byId('verdict', HTMLElement).replaceChildren(...(hasInput ? [verdict(results, gaps.length > 0, remarks)] : []));
  byId('matches', HTMLElement).replaceChildren(...results.toSorted((a, b) => rank(b) - rank(a)).map(card));
  const advice = results.length > 0 ? advise(subjects, notices, facts, isWhole) : [];
  byId('advice', HTMLElement).hidden = advice.length === 0;
  byId('upgrades', HTMLElement).replaceChildren(...advice.map(sentence => element('li', {}, sentence)));
  loaded.hidden = files.size + unreadable.length === 0;
  loaded.firstElementChild?.replaceChildren(files.size > 0 ? `Read ${[...files.keys()].join(', ')}.` : '');
}

/**
 * @param {Result[]} results
 * @param {boolean} isIncomplete
 * @param {string[]} remarks
 */
function verdict(results, isIncomplete, remarks) {
  const certain = results.filter(isCertain).length;
  const possible = results.filter(result => !result.isConfirmed).length;
  const conditional = results.length - certain - possible;
  const [tone, headline] =
    certain > 0 ? ['error', `Affected by ${count(certain, 'notice')}${isIncomplete ? ' so far; the check is incomplete' : ''}`]
    : isIncomplete ? ['warning', 'The check is incomplete']
    : conditional > 0 ? ['warning', 'Affected if a condition holds']
    : possible > 0 ? ['warning', 'Possibly affected']
    : remarks.length > 0 ? ['', 'No notice applies to what you gave']
    : ['good', 'Not affected'];

  const lines = [];
  if (conditional > 0) {
    lines.push(`${count(conditional, certain > 0 ? 'more notice' : 'notice')} with a condition that this page cannot check.`);
  }
  if (possible > 0) {
    const some = count(possible, possible < results.length ? 'more notice' : 'notice');
    lines.push(`${some} may apply, depending on the constructs that you use. The construct tree settles that.`);
  }
  lines.push(...remarks);
  return element('div', { className: `verdict ${tone}` }, element('strong', {}, headline), ...lines.map(line => element('p', {}, line)));
}

/** @param {string} text Its backticks mark code. */
const prose = text => text.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? element('code', {}, part) : part));

/** @param {Result} result */
function card(result) {
  const { notice, isConfirmed, found, conditions } = result;
  const answer = isCertain(result) ? 'Affected' : isConfirmed ? 'Affected if the condition holds' : 'Possibly affected';
  const condition = `Only with ${conditions.join(', or with ')}. This page cannot check that. After a synth, \`notices list\` can.`;
  return element('li', { className: `card ${notice.severity ?? ''}` },
    element('p', { className: 'byline' },
      element('span', { className: 'number' }, `#${notice.number}`),
      element('span', { className: `badge ${isCertain(result) ? 'error' : 'warning'}` }, answer)),
    element('h2', {}, element('a', { href: `../notices/${notice.number}/` }, ...prose(notice.title))),
    element('p', { className: 'excerpt' }, `Found: ${found.join(', ')}`),
    ...(conditions.length > 0 ? [element('p', { className: 'condition' }, ...prose(condition))] : []));
}

/** @param {File[]} given */
async function take(given) {
  const outcomes = await Promise.allSettled(given.map(async file => ({ name: file.name, content: await read(file) })));
  const good = outcomes.flatMap(outcome => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  unreadable = outcomes.flatMap(outcome => (outcome.status === 'rejected' ? [String(outcome.reason.message)] : []));

  // A second root is another app, whose parts have the same names as the first one's.
  if (given.length === 0 || (good.some(file => file.content.tree) && [...files.values()].some(file => file.tree))) files.clear();
  good.forEach(file => files.set(file.name, file.content));
  tree = files.size > 0 ? constructsIn(files) : null;
  picker.value = '';
  update();
}

form.addEventListener('input', event => (event.target === picker ? void take([...picker.files ?? []]) : update()));
form.addEventListener('submit', event => event.preventDefault());
loaded.querySelector('button')?.addEventListener('click', () => {
  picker.focus();
  void take([]);
});

// The whole page takes a drop, since a near miss would make the browser leave it for the file.
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  document.addEventListener(type, event => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') void take([...event.dataTransfer.files]);
  });
}

form.hidden = false;
update();
