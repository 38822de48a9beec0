import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-nested-ternary': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],

      // Users' text must never be parsed as markup.
      'no-restricted-properties': [
        'error',
        { property: 'innerHTML' },
        { property: 'outerHTML' },
        { property: 'insertAdjacentHTML' },
      ],
    },
  },
];
