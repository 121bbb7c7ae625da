// ESLint's recommended rules, for every script in the project. Run them with `make lint-js`.

import { readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import js from "@eslint/js";
import globals from "globals";

// The scripts of each folder of dashboards/ are joined in one scope. So each is linted after
// the text of the others, which finds a name that none defines, none uses, or two define.
function othersThan(file) {
  return readdirSync(dirname(file))
    .filter((name) => name.endsWith(".js") && name !== basename(file))
    .map((name) => `${readFileSync(join(dirname(file), name), "utf8")}\n`)
    .join("");
}

const inOneScope = {
  preprocess: (text, file) => [othersThan(file) + text],
  postprocess([messages], file) {
    const before = othersThan(file).split("\n").length - 1;
    return messages
      .filter((message) => message.line > before || message.fatal)
      .map((message) =>
        message.line > before
          ? { ...message, line: message.line - before, endLine: undefined }
          : { ...message, line: 0, message: `In another script of this folder: ${message.message}` },
      );
  },
};

export default [
  { ignores: [".venv*/", "build/", "results/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["dashboards/**/*.js"],
    processor: inOneScope,
    languageOptions: {
      sourceType: "script",
      parserOptions: { ecmaFeatures: { globalReturn: true, impliedStrict: true } },
      globals: { WORDS: false, FORMULA_STARTS: false, Plotly: false },
    },
  },
];
