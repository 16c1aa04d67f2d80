// Filters the list of notices as the reader types, and keeps the filters in the address.
import { byId, count, element, fieldsOf } from './dom.js';

/** @typedef {{ text: string, severity: string, names: string[] }} Searchable */
/** @typedef {Searchable & { number: number, title: string }} Entry */

const MOST_LINKS = 500;

const form = byId('filters', HTMLFormElement);
const status = byId('count', HTMLElement);
const list = byId('notices', HTMLElement);
const fields = fieldsOf(form);
const unfiltered = status.textContent;
const cards = [...list.children].filter(card => card instanceof HTMLElement).map(card => ({
  card,
  text: (card.textContent ?? '').toLowerCase(),
  severity: card.dataset['severity'] ?? '',
  names: (card.dataset['components'] ?? '').split(' '),
}));

/** @type {Promise<Entry[]> | undefined} */
let entries;

const chosen = () => new URLSearchParams(fields.filter(field => field.value).map(field => [field.name, field.value]));

/**
 * Whether two names are the same, or one is a prefix that covers the other.
 * @param {string} a
 * @param {string} b
 */
const related = (a, b) => a === b || (a.endsWith('.') && b.startsWith(a)) || (b.endsWith('.') && a.startsWith(b));

/** @returns {(notice: Searchable) => boolean} */
function chosenTest() {
  const filters = chosen();
  const severity = filters.get('severity');
  const component = filters.get('component');
  const words = (filters.get('q') ?? '').toLowerCase().replaceAll('`', '').split(/\s+/);
  return notice => words.every(word => notice.text.includes(word))
    && (!severity || notice.severity === severity)
    && (!component || notice.names.some(name => related(name, component)));
}

/**
 * @param {number} found
 * @param {number} total
 */
function describe(found, total) {
  if (found === 0) return 'No notice fits these filters.';
  return found === total ? count(total, 'notice') : `${found} of ${count(total, 'notice')}`;
}

function filterCards() {
  const fits = chosenTest();
  for (const notice of cards) notice.card.hidden = !fits(notice);
  const shown = cards.filter(notice => !notice.card.hidden).length;
  status.textContent = shown === cards.length ? unfiltered : describe(shown, cards.length);
}

/** @param {string} address */
async function loadEntries(address) {
  /** @type {{ default: Entry[] }} */
  const data = await import(new URL(address, location.href).href);
  for (const entry of data.default) entry.text = `#${entry.number} ${entry.title} ${entry.text}`.toLowerCase().replaceAll('`', '');
  return data.default;
}

/**
 * Where the list has several pages, links to what fits on any of them take the place of this page's cards.
 * @param {string} address
 */
async function searchAllPages(address) {
  const found = byId('found', HTMLElement);
  const query = chosen().toString();
  list.hidden = query !== '';
  byId('pages', HTMLElement).hidden = query !== '';
  found.replaceChildren();
  status.textContent = query ? 'Searching all pages…' : unfiltered;
  if (!query) return;

  entries ??= loadEntries(address);
  const all = await entries.catch(() => null);
  if (query !== chosen().toString()) return;
  if (!all) {
    status.textContent = 'The search could not be loaded, so it is not known which notices fit. Reload the page.';
    return;
  }

  const fitting = all.filter(chosenTest());
  const folder = new URL(address, location.href);
  /** @param {Entry} entry */
  const link = entry => element('a', { href: new URL(`${entry.number}/`, folder).href }, `#${entry.number} ${entry.title}`);
  found.replaceChildren(...fitting.slice(0, MOST_LINKS).map(entry => element('li', { className: `card ${entry.severity}` }, link(entry))));
  const limit = fitting.length > MOST_LINKS ? `, of which the newest ${MOST_LINKS} are shown` : '';
  status.textContent = describe(fitting.length, all.length) + limit;
}

function filter() {
  const address = form.dataset['search'];
  if (address) void searchAllPages(address);
  else filterCards();
}

for (const field of fields) {
  const value = new URLSearchParams(location.search).get(field.name) ?? '';
  if (field instanceof HTMLSelectElement && ![...field.options].some(option => option.value === value)) field.add(new Option(value, value));
  field.value = value;
}

form.addEventListener('input', () => {
  const query = chosen().toString();
  history.replaceState(null, '', query ? `?${query}` : location.pathname);
  filter();
});
form.addEventListener('submit', event => event.preventDefault());
form.hidden = false;
filter();
