// The server's routes.
/** @import {Catalogue, Doubt, Options} from './types.js' */

/** @typedef {Record<string, File>} Parts the files of a request, by the name of their part */

export class Refusal extends Error {
  /** @param {{error: string, doubt?: Doubt, stopped?: string}} answer */
  constructor(answer) {
    super(answer.error);
    this.doubt = answer.doubt;
    this.stopped = answer.stopped;
  }
}

/** @type {Catalogue} */
export const catalogue = {limits: {body_mb: 0, seconds: 0}, options: []};

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function get(path, request) {
  const response = await fetch(path, request).catch((error) => {
    throw request?.signal?.aborted
      ? error : new Refusal({error: 'The server does not answer. Is anlcp serve still running?'});
  });
  if (!response.ok) {
    throw new Refusal(await response.json().catch(
      () => ({error: `The server answers ${response.status} ${response.statusText}`})));
  }
  return response;
}

export async function loadCatalogue() {
  Object.assign(catalogue, await (await get('api/v1/options')).json());
}

/** @param {string} name */
export function specOf(name) {
  return catalogue.options.find((spec) => spec.name === name);
}

/**
 * Those of the options that the command takes.
 * @param {string} command
 * @param {Options} options
 * @returns {Options}
 */
export function optionsFor(command, options) {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => specOf(name)?.commands.includes(command)));
}

/**
 * @param {string} command
 * @param {Options} options
 * @param {Parts} parts
 * @param {RequestInit} [request]
 */
export function post(command, options, parts, request = {}) {
  const body = new FormData();
  for (const [name, file] of Object.entries(parts)) {
    body.append(name, file);
  }
  return get(`api/v1/${command}?${new URLSearchParams(options)}`,
    {...request, method: 'POST', body});
}

/**
 * The events of a search, which are described in openapi.json.
 * @param {Response} response
 * @returns {AsyncGenerator<Record<string, any>>}
 */
export async function* eventsOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let begun = '';
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    const lines = piece.value.split('\n');
    lines[0] = begun + lines[0];
    begun = lines.pop() ?? '';
    for (const line of lines) {
      let event;
      try {
        event = JSON.parse(line);
      } catch {
        continue; // A search that dies may leave half a line before the event that says so.
      }
      yield event;
    }
  }
}
