// `import` gets the very classes that `require` does, so `instanceof` holds between the two.

import * as nearword from "./index.js";

export * from "./index.js";
export default nearword;
