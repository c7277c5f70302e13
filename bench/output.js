// The time and memory that it takes to stream rows to a reader, in a process each.
import { spawnSync } from "node:child_process";
import { main } from "pintail";
import { write } from "pintail/output";

const [format, count] = process.argv.slice(2);

async function* rows() {
  for (let id = 0; id < Number(count); id++) yield { id, title: `Task ${id}`, done: id % 2 === 0 };
}

async function stream(ctx) {
  await write(ctx, rows(), format);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  ctx.info(
    `${process.uptime().toFixed(1).padStart(6)} s  ${megabytes.toFixed(0).padStart(4)} MB at most`,
  );
}

if (format) main(stream, { argv: [] });
else {
  for (const name of ["json", "jsonl", "yaml"]) {
    for (const size of ["100000", "1000000"]) {
      // A heap this small could not hold the rows, or their text.
      const words = [process.execPath, "--max-old-space-size=24", import.meta.filename, name, size];
      const { stderr, stdout } = spawnSync("sh", ["-c", '"$@" | wc -c', "sh", ...words], {
        encoding: "utf8",
      });
      console.log(
        `${name.padEnd(6)}${size.padStart(8)} rows ${stderr.trimEnd()}  ${stdout.trim()} bytes`,
      );
    }
  }
}
