import js from '@eslint/js';

const NO_MARKUP = 'Make elements with dom.js, so that text stays text.';

export default [
  js.configs.recommended,
  {
    rules: {
      'no-undef': 'off', // tsc knows the browser's names.
      'curly': 'error',
      'eqeqeq': 'error',
      'max-len': ['error', 100],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML']
        .map((property) => ({property, message: NO_MARKUP}))],
    },
  },
];
