// Solves an LP file with HiGHS at gap zero. Usage: node highs.js PACKAGE_FOLDER MODEL.lp
const fs = require("fs");

const [packageFolder, modelPath] = process.argv.slice(2);
require(packageFolder)().then((highs) => {
  const options = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 };
  const result = highs.solve(fs.readFileSync(modelPath, "utf8"), options);
  console.log(result.Status, result.ObjectiveValue);
});
