// tsyringe refuses to load without the polyfill.
import "reflect-metadata";
import "tsyringe";

const [, , , , port = 8080] = process.argv;
console.log(`listening on ${port}`);
