// The shapes of the job and of the server's answers.

/** @typedef {Record<string, string>} Options values by option name, as they would be typed */
/** @typedef {'order' | 'stock'} Kind */
/** @typedef {'saw' | 'mill'} Shop */

/**
 * @typedef {object} OptionSpec
 * @property {string} name
 * @property {string} group
 * @property {string} type
 * @property {string} help
 * @property {string} default
 * @property {string} default_words
 * @property {string[]} choices
 * @property {string[]} commands
 */
/** @typedef {{limits: {body_mb: number, seconds: number}, options: OptionSpec[]}} Catalogue */

/** @typedef {{text: string, option: string, value: string}} Choice */
/** @typedef {{question: string, choices: Choice[]}} Doubt */
/** @typedef {{number: number, header: string | null, role: string}} FileColumn */

/**
 * An order's row or a stock, as `anlcp read` gives it.
 * @typedef {object} Entry
 * @property {number} length
 * @property {string | null} typed
 * @property {string | null} material
 * @property {Record<string, string>} notes
 * @property {string} [label]
 * @property {number | null} [demand]
 * @property {number | null} [min]
 * @property {number | null} [max]
 * @property {number | null} [priority]
 * @property {Record<'ordered' | 'min' | 'max', number | null> | null} [weight_kg]
 * @property {number | null} [available]
 * @property {number | null} [cost]
 */

/**
 * @typedef {object} Reading
 * @property {string | null} unit
 * @property {Entry[]} items
 * @property {Entry[]} stocks
 * @property {FileColumn[]} columns
 * @property {FileColumn[]} stock_columns
 * @property {string[]} notices
 */

/**
 * The file that a table came from, kept so that it can be read again in another way.
 * @typedef {object} Source
 * @property {string} name
 * @property {string} base64
 * @property {Options} options
 * @property {FileColumn[]} columns
 * @property {string[]} notices
 */

/**
 * @typedef {object} Table
 * @property {string[]} notes headers of the user's own columns, which follow the standard ones
 * @property {string[][]} rows
 * @property {Source | null} source
 * @property {boolean} edited since it was read
 */

/**
 * The fields of a JSON plan that the page uses.
 * @typedef {object} Plan
 * @property {string} status
 * @property {string | null} unit
 * @property {number} objects
 * @property {number} setups
 * @property {number} material
 * @property {number} waste
 * @property {number} surplus
 * @property {number} surplus_length
 * @property {number | null} gap
 * @property {number} [material_bound]
 * @property {boolean} [material_proved]
 * @property {boolean} [short_proved]
 * @property {{length: number, used: number, cost: number | null}[]} stocks
 * @property {{pieces: number}[]} uncut
 * @property {string[]} notices
 */

/** @typedef {{command: string, options: Options, order: string, stock: string}} Request */

/**
 * @typedef {object} Result
 * @property {Request} request
 * @property {Plan[]} plans by rising setups
 * @property {Record<string, string>[]} papers for each short plan, every format in base64
 * @property {string | null} stopped
 * @property {number} chosen
 */

/**
 * @typedef {object} Job
 * @property {string} format
 * @property {number} version
 * @property {Shop} shop
 * @property {Table} order
 * @property {Table} stock
 * @property {Options} options
 * @property {(Choice & {question: string})[]} answers to doubts about the tables
 * @property {Result | null} result
 */

export {};
