// TypeScript's compiler checks names and types (tsconfig.json); these rules add what it lets pass.
const errors = [
  "array-callback-return", "consistent-return", "curly", "eqeqeq", "no-duplicate-case", "no-empty", "no-eval", "no-implied-eval",
  "no-self-compare", "no-shadow", "no-unreachable", "no-unused-vars", "no-useless-escape", "no-var", "prefer-const", "use-isnan",
];

export default [{
  files: ["*.js"],
  languageOptions: { sourceType: "script" },
  rules: {
    ...Object.fromEntries(errors.map((rule) => [rule, "error"])),
    // Text from a diagram must never be parsed as markup.
    "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" }],
  },
}];
