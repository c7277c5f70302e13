// npm runs this when it installs Pintail from a clone or a git URL.
//
// With --global, npm links its temporary clone into the global folder and installs no devDependencies.
// Installing them here would be no cure: npm would report success, and leave a link to a removed clone.

try {
  import.meta.resolve("rolldown");
} catch {
  console.error(`Pintail cannot be built, because its devDependencies are not installed.
In a clone, run npm install --include=dev.
npm install --global leaves them out, so give it a tarball:
  npm pack GIT_URL
  npm install --global ./pintail-VERSION.tgz`);
  process.exit(1);
}

await import("./build.js");
