import { createRequire } from "node:module";

const require = createRequire(new URL("../target/tools/", import.meta.url));
// The type checker reports undefined names, and it knows the browser's.
export default [require("@eslint/js").configs.recommended, { rules: { "no-undef": "off" } }];
