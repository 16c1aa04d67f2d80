// Filters the list of notices as the reader types, and keeps the filters in the address.
import { byId, count, fieldsOf } from './dom.js';

const form = byId('filters', HTMLFormElement);
const fields = fieldsOf(form);
const cards = [...document.querySelectorAll('#notices > li')].filter(card => card instanceof HTMLElement).map(card => ({
  card,
  text: (card.textContent ?? '').toLowerCase(),
  names: (card.dataset['components'] ?? '').split(' '),
}));

/**
 * Whether two names are the same, or one is a prefix that covers the other.
 * @param {string} a
 * @param {string} b
 */
const related = (a, b) => a === b || (a.endsWith('.') && b.startsWith(a)) || (b.endsWith('.') && a.startsWith(b));

function filter() {
  const chosen = new URLSearchParams(fields.filter(field => field.value).map(field => [field.name, field.value]));
  const [severity, component] = [chosen.get('severity'), chosen.get('component')];
  const words = (chosen.get('q') ?? '').toLowerCase().replaceAll('`', '').split(/\s+/);
  let shown = 0;
  for (const { card, text, names } of cards) {
    const fits = words.every(word => text.includes(word))
      && (!severity || card.dataset['severity'] === severity)
      && (!component || names.some(name => related(name, component)));
    card.hidden = !fits;
    shown += fits ? 1 : 0;
  }

  byId('count', HTMLElement).textContent =
    shown === cards.length ? count(shown, 'notice') : shown > 0 ? `${shown} of ${count(cards.length, 'notice')}` : 'No notice fits these filters.';
  return chosen.toString();
}

for (const field of fields) {
  const value = new URLSearchParams(location.search).get(field.name) ?? '';
  if (field instanceof HTMLSelectElement && ![...field.options].some(option => option.value === value)) field.add(new Option(value, value));
  field.value = value;
}

form.addEventListener('input', () => {
  const query = filter();
  history.replaceState(null, '', query ? `?${query}` : location.pathname);
});
form.addEventListener('submit', event => event.preventDefault());
form.hidden = false;
filter();
