import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist', 'results', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['src/**/*.ts', 'strategies/**/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
);
