// For the web page's script. `.ci/web-tools` installs what this needs.
const js = require("../build/node/node_modules/@eslint/js");
const globals = require("../build/node/node_modules/globals");

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2021, sourceType: "script", globals: globals.browser },
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", 100],
      "no-eval": "error",
      "no-shadow": "error",
      "prefer-const": "error",
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
];
