// Writes data/resource-types.json from an unpacked @aws-cdk/aws-service-spec. data/README.md has the format.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** @typedef {{ type: string, allowedValues?: unknown[], element?: Type, types?: Type[], reference?: { $ref: string } }} Type */
/** @typedef {{ $id: string, cloudFormationType: string, properties: Record<string, { type: Type, previousTypes?: Type[] }> }} Entity */

const [folder = '', output = ''] = process.argv.slice(2);
const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const { schema } = JSON.parse(gunzipSync(readFileSync(join(folder, 'db.json.gz'))).toString());
const resources = /** @type {Entity[]} */ (schema.resource.entities);
const definitions = /** @type {Entity[]} */ (schema.typeDefinition.entities);
const entities = new Map([...resources, ...definitions].map(entity => [entity.$id, entity]));

/**
 * What a value may be. A list counts as its items, as it does for a pattern.
 * @param {Type} type
 * @returns {Type[]}
 */
function choicesOf(type) {
  if (type.type === 'array' && type.element) return choicesOf(type.element);
  return type.types?.flatMap(choicesOf) ?? [type];
}

/**
 * The keys of an object, each with its type. "*" stands for any key.
 * @param {Type} type
 * @returns {[string, Type][]}
 */
function membersOf(type) {
  if (type.type === 'json') return [['*', type]];
  if (type.type === 'tag') return [['Key', { type: 'string' }], ['Value', { type: 'string' }]];
  if (type.type === 'map' && type.element) return [['*', type.element]];

  // Older releases of the library wrote the earlier types. Of those, "json" only meant that the keys were not listed yet.
  const properties = Object.entries(entities.get(type.reference?.$ref ?? '')?.properties ?? {});
  return properties.map(([key, { type: current, previousTypes = [] }]) => {
    if (/[\s:]/.test(key)) throw new Error(`The format cannot hold the name "${key}".`);
    return [key, { type: 'union', types: [current, ...previousTypes.filter(earlier => earlier.type !== 'json')] }];
  });
}

const isObject = (/** @type {Type} */ type) => ['ref', 'tag', 'map', 'json'].includes(type.type);

/**
 * The words for the plain values that a type takes: "=" for any, else "=A" for each.
 * @param {Type} type
 */
function valuesOf(type) {
  if (type.type === 'boolean') return ['=true', '=false'];
  if (isObject(type)) return type.type === 'json' ? ['='] : [];
  const listed = type.allowedValues?.map(value => `=${value}`) ?? [];
  return listed.length > 0 && !listed.some(word => /\s/.test(word)) ? listed : ['='];
}

/**
 * A resource's shapes, with that of its Properties first.
 * @param {Entity} resource
 */
function shapesOf(resource) {
  /** @type {string[]} */
  const shapes = [];
  /** @type {Map<string, number>} */
  const places = new Map();

  /** @param {Type[]} choices */
  function placeOf(choices) {
    const identity = [...new Set(choices.map(choice => JSON.stringify(choice)))].join();
    const known = places.get(identity);
    if (known !== undefined) return known;

    const place = shapes.push('') - 1;
    places.set(identity, place);
    const members = choices.flatMap(membersOf);
    const words = [...new Set(members.map(([key]) => key))].toSorted().map(key => {
      const inner = members.filter(([other]) => other === key).flatMap(([, type]) => choicesOf(type));
      const isAnyPlainValue = !inner.some(isObject) && inner.flatMap(valuesOf).includes('=');
      return isAnyPlainValue ? key : `${key}:${placeOf(inner)}`;
    });
    shapes[place] = [...words, ...new Set(choices.flatMap(valuesOf))].join(' ');
    return place;
  }

  placeOf([{ type: 'ref', reference: { $ref: resource.$id } }]);
  return shapes;
}

const lines = resources.map(resource => `"${resource.cloudFormationType}": ${JSON.stringify(shapesOf(resource))}`).toSorted();
writeFileSync(output, `{"source": "${name} ${version}, ${license}", "types": {\n${lines.join(',\n')}\n}}\n`);
