import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const folders = ["protocol", "engine", "extension", "webview", "scripts", "bench", "test"];

/** What each part may import from the rest of the tree. docs/architecture.md gives the reasons. */
const mayImport = {
  protocol: [],
  engine: ["protocol"],
  extension: [
    "protocol",
    "engine/script",
    "engine/project",
    "engine/plain/edits",
    "engine/plain/extract",
    "engine/plain/recorder",
    "engine/plain/wrap",
    "engine/safety",
    "engine/shorten",
    "engine/editor/registry",
    "engine/install/programs",
  ],
  webview: ["protocol"],
};

/** Packages that belong to the parts named. */
const packages = [
  { regex: "^vscode$", parts: ["extension"] },
  { regex: "^(konva|@vscode/webview-ui-toolkit)(/|$)", parts: ["webview"] },
  { regex: "^elkjs(/|$)", parts: ["engine"] },
  { regex: `^(node:|(${builtinModules.join("|")})$)`, parts: ["engine", "extension"] },
];

function importRules(part) {
  const allowed = [part, ...mayImport[part]];
  const forbidden = [
    {
      regex: `^(\\.\\./)+(?!(${allowed.join("|")})(/|$))(${folders.join("|")})/`,
      message: `${part}/ may import only from ${allowed.join(", ")}.`,
    },
    ...packages
      .filter(({ parts }) => !parts.includes(part))
      .map(({ regex, parts }) => ({ regex, message: `Only ${parts.join(" and ")} may import this package.` })),
  ];
  // `no-restricted-imports` does not look at `import()`.
  const dynamic = forbidden.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2f")}/]`,
    message,
  }));
  return {
    files: [`${part}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: forbidden }],
      "no-restricted-syntax": ["error", ...dynamic],
    },
  };
}

export default defineConfig(
  { ignores: ["dist/", "out/", "**/_build/", ".vscode-test/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.mjs"],
    languageOptions: { globals: { Buffer: "readonly", console: "readonly", process: "readonly" } },
  },
  {
    // The folders that tsconfig.json covers.
    files: folders.filter((folder) => folder !== "test").map((folder) => `${folder}/**/*.ts`),
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-call": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  Object.keys(mayImport).map(importRules),
);
