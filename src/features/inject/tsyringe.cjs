// A field may need tsyringe as it is read, and only `require` loads a package without an `await`.
let tsyringe;

exports.loadTsyringe = () => {
  tsyringe ??= require("tsyringe");
  return tsyringe;
};
