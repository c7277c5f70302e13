// Compares the public types with the reports in test/api/reports, or with --update rewrites those.
// A change there is a change that users see, so it has to be made on purpose.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const { exports: entries } = JSON.parse(readFileSync("package.json", "utf8"));
const isUpdate = process.argv.includes("--update");
const SILENT = { default: { logLevel: "none" } };

for (const [path, { types }] of Object.entries(entries)) {
  if (!types) continue;
  const name = path === "." ? "pintail" : basename(path);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(types),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            types: ["node"],
            strict: true,
            skipLibCheck: true,
          },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: "test/api/reports",
        reportTempFolder: "node_modules/.cache/api-reports",
        // A type that is not exported still shapes those that are.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: isUpdate,
    printApiReportDiff: true,
    messageCallback(message) {
      message.handled = message.logLevel === "info";
    },
  });
  if (!succeeded) process.exitCode = 1;
}
if (process.exitCode) console.error("If the change is meant, run: npm run api -- --update");
