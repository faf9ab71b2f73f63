import js from "@eslint/js";
import globals from "globals";

// Paths are from the top of the checkout, where `npm run lint` runs ESLint.
export default [
  { ignores: ["**/bin/", "**/obj/"] },
  js.configs.recommended,
  {
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(property => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
  { files: ["src/PopDyn.Notebook/**"], rules: { "max-len": ["error", 120] } },
  { files: ["src/PopDyn.Cli/**"], languageOptions: { globals: { katex: "readonly" } } },

  // Its search folds every character that is not ASCII, which takes a range from \0.
  { files: ["src/PopDyn.Cli/Book/Assets/search.js"], rules: { "no-control-regex": "off" } },
];
