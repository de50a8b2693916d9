// `make lint` installs ESLint under .venv, and runs it from the top of the checkout.
import { createRequire } from "node:module";

const require = createRequire(new URL("../.venv/js/", import.meta.url));

export default [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { globals: require("globals").browser },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 120],
      "prefer-const": "error",
      "no-restricted-properties": ["error", { property: "innerHTML", message: "Users' text stays text." }],
    },
  },
];
