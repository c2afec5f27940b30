import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Lowest first. A folder imports only from itself and from lower floors. */
const floors = [
  ["base", "stats", "kernels"],
  ["model", "system"],
  ["parameters"],
  ["search"],
  ["algorithms", "problems", "plugins", "store", "formats", "analysis"],
  ["study", "tuning", "checks"],
  ["engine", "report"],
  ["workflows"],
  ["view", "browser"],
  ["cli"],
];

const shapesResults = ["model", "parameters", "search", "algorithms", "problems"];

/** A square, or a power of 2, is exact on every Node. Other powers are not. */
const inexactPowers = [
  "BinaryExpression[operator='**'][left.value!=2][right.value!=2]",
  "AssignmentExpression[operator='**=']",
  "MemberExpression[object.name='Math'][property.name='pow']",
].map((selector) => ({ selector, message: "Its last digit differs between versions of Node: call power()." }));

const addresses = ["MemberExpression > Identifier.property", "ObjectPattern > Property > Identifier.key"].map(
  (place) => ({
    selector: `${place}[name=/^(workspace|kernels|address|costsAddress|stride|byteOffset)$/]`,
    message: "An algorithm works on rows and populations: add a typed operator under src/search.",
  }),
);

const floorRules = floors.flatMap((floor, level) =>
  floor.map((folder) => {
    const barred = floors.slice(level).flatMap((folders) => folders.filter((other) => other !== folder));
    const pattern = `^(\\.\\.\\u002F)+(${[...barred, "index\\.js$"].join("|")})(\\u002F|$)`;
    const message = `src/${folder} imports only from lower floors: see docs/architecture.md.`;
    const imports = ":matches(ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration)";
    const restrictions = [
      { selector: `${imports}[source.value=/${pattern}/]`, message },
      ...(shapesResults.includes(folder) ? inexactPowers : []),
      ...(folder === "algorithms" ? addresses : []),
    ];
    return {
      files: [`src/${folder}/**/*.ts`],
      rules: { "no-restricted-syntax": ["error", ...restrictions] },
    };
  }),
);

export default defineConfig(
  globalIgnores(["dist", "reports", "bench/build", "src/kernels/exports.generated.ts"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Results must follow from the seed." },
      ],
    },
  },
  {
    files: ["templates/**/*.js", "test/view/browser*", "bench/view.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/kernels/assembly/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    // AssemblyScript has 64-bit integers, and the formula classes share one signature, so some ignore an argument.
    files: ["src/kernels/assembly/**"],
    rules: {
      "no-loss-of-precision": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  floorRules,
);
