// Holds recorded HTTP exchanges against an OpenAPI document, and prints each difference on a line.
// Usage: node check-openapi.mjs DOCUMENT EXCHANGES
import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';

/** @typedef {{ method: string, url: string, request: unknown, status: number, type: string, response: unknown }} Exchange */
/** @typedef {{ $ref?: string, name?: string, in?: string, content?: Record<string, unknown> }} Part */
/** @typedef {{ parameters?: Part[], requestBody?: Part, responses: Record<string, Part> }} Operation */

const [documentFile = '', exchangesFile = ''] = process.argv.slice(2);

// OpenAPI 3.0 allows "nullable" without "type", and Ajv does not. Examples only slow it down.
/** @type {{ paths: Record<string, Record<string, Operation>>, components: Record<string, Record<string, Part>> }} */
const document = JSON.parse(readFileSync(documentFile, 'utf8'), (key, value) =>
  key === 'examples' || key === 'example' ? undefined
  : value?.nullable === true && !value.type ? { anyOf: [{ type: 'null' }, { ...value, nullable: undefined }] }
  : value);
/** @type {Exchange[]} */
const exchanges = JSON.parse(readFileSync(exchangesFile, 'utf8'));

const ajv = new Ajv2020({ strict: false, logger: false, validateSchema: false });
formats.default(ajv);
ajv.addSchema(document, 'api');

/** @param {string | number} step */
const escaped = step => encodeURIComponent(`${step}`.replaceAll('/', '~1'));

/** @param {Part} part */
function resolved(part) {
  const [, , kind = '', name = ''] = part.$ref?.split('/') ?? [];
  return document.components[kind]?.[name] ?? part;
}

/**
 * @param {Part} part A request's or a response's description.
 * @param {(string | number)[]} place Where that stands in the document.
 * @param {string} type
 * @param {unknown} body
 */
function faultsOfBody(part, place, type, body) {
  if (!resolved(part).content?.[type]) return [`${type} is not described`];
  const validate = ajv.getSchema(`api${part.$ref ?? `#/${place.map(escaped).join('/')}`}/content/${escaped(type)}/schema`);
  return !validate || validate(body) ? [] : [ajv.errorsText(validate.errors)];
}

/** @param {Exchange} exchange */
function faultsOf({ method, url, request, status, type, response }) {
  const address = new URL(url, 'http://localhost');
  const verb = method.toLowerCase();
  const path = Object.keys(document.paths).find(template =>
    document.paths[template]?.[verb] && new RegExp(`^${template.replaceAll(/\{[^}]+\}/g, '[^/]+')}$`).test(address.pathname));
  const operation = document.paths[path ?? '']?.[verb];
  if (!path || !operation) return ['no such operation'];

  const known = new Set((operation.parameters ?? []).map(resolved).filter(p => p.in === 'query').map(p => p.name));
  const reply = operation.responses[status];
  return [
    ...[...address.searchParams.keys()].filter(name => !known.has(name)).map(name => `no parameter ${name}`),
    ...(request === null || status >= 400 ? [] : faultsOfBody(operation.requestBody ?? {}, ['paths', path, verb, 'requestBody'], 'application/json', request)),
    ...(!reply ? ['no such status'] : response === null ? [] : faultsOfBody(reply, ['paths', path, verb, 'responses', status], type, response)),
  ];
}

const faults = exchanges.flatMap(exchange => faultsOf(exchange).map(fault => `${exchange.method} ${exchange.url} ${exchange.status}: ${fault}`));
console.log(faults.join('\n'));
process.exitCode = faults.length > 0 ? 1 : 0;
