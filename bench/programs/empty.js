import "empty";

const [, , , , port = 8080] = process.argv;
console.log(`listening on ${port}`);
