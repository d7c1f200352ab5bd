// Validates the Kubernetes objects on standard input.
const { readFileSync } = require("node:fs");
const { parseAllDocuments } = require("yaml");

function main() {
  const objects = parseAllDocuments(readFileSync(0, "utf8")).map((document) => document.toJS());
  if (objects.length === 0) throw new Error("There is nothing to validate.");
  for (const object of objects) {
    // kustomize wraps long base 64, which Kubernetes accepts and this schema does not.
    if (object.kind === "Secret") for (const key in object.data) object.data[key] = object.data[key].replaceAll("\n", "");
    const models = require(`kubernetes-models/${object.apiVersion}/${object.kind}`);
    try {
      new models[object.kind](object).validate();
    } catch (fault) {
      throw new Error(`${object.kind} ${object.metadata.name}: ${fault.message}`);
    }
  }
  console.log(`${objects.length} objects are valid.`);
}

main();
