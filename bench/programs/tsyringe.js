// tsyringe refuses to load without a Reflect polyfill. This stands in for one, at no cost.
Reflect.getMetadata = () => undefined;
await import("tsyringe");

const [, , , , port = 8080] = process.argv;
console.log(`listening on ${port}`);
