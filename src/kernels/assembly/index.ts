// Every kernel that TypeScript can call. Addresses are 16-byte aligned unless a kernel says otherwise.
export * from "./adaptation";
export * from "./arithmetic";
export * from "./binary-crossover";
export * from "./bounds";
export * from "./eigen";
export * from "./functions/index";
export * from "./matrix";
export * from "./memory";
export { fillLevy, fillNormal, fillUniform, seedRandom } from "./random";
export * from "./recombination";
export * from "./selection";
export * from "./swarms/index";
export * from "./triangular";
