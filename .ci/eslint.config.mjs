const rules = ["no-unused-vars", "no-unreachable", "no-dupe-keys", "no-redeclare", "no-const-assign",
  "no-self-assign", "no-fallthrough", "no-eval", "no-var", "prefer-const", "eqeqeq", "use-isnan"];

export default [{
  languageOptions: { sourceType: "script" },
  rules: Object.fromEntries(rules.map((rule) => [rule, "error"])),
}];
