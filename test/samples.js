// Finds the samples of a Markdown page. It is JavaScript because scripts/check-packages.js runs it without a build.

/**
 * @typedef {object} Sample
 * @property {number} line Where its fence opens.
 * @property {string} code
 * @property {string | undefined} output What the page says that it prints.
 */

const SAMPLE = /^ *```(?:ts|typescript)\b.*\n([^]*?)^ *```\n?(?:\nIt prints:\n\n```text\n([^]*?)^```)?/gm;

/**
 * @param {string} markdown
 * @returns {Sample[]}
 */
export function samplesOf(markdown) {
  return [...markdown.matchAll(SAMPLE)].map(({ 1: code, 2: output, index }) => ({
    line: markdown.slice(0, index).split('\n').length,
    code,
    output,
  }));
}
