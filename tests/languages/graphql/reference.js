// What npm's `graphql` makes of documents, in the shape that the example's tree has as JSON.
//
// `reference.js documents` prints real documents. `reference.js parse` reads a JSON list of texts,
// and prints for each `{ tree }`, or `{ error, offset }`.

const fs = require("node:fs");
const graphql = require("graphql");

const name = (node) => node.name.value;
const some = (list, convert) => (list.length > 0 ? list.map(convert) : null);
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const written = (node) => (node ? node.loc.source.body.slice(node.loc.start, node.loc.end) : null);

function value(node) {
  const scalar = (content) => ({ Scalar: content });
  switch (node.kind) {
    case "Variable": return { Variable: { name: name(node) } };
    case "ListValue": return { List: { values: node.values.map(value) } };
    case "ObjectValue": return { Object: { fields: node.fields.map(argument) } };
    case "BooleanValue": return scalar(node.value ? "True" : "False");
    case "NullValue": return scalar("Null");
    default: return scalar({ [node.kind.replace("Value", "")]: written(node) });
  }
}

function type(node, required = false) {
  switch (node.kind) {
    case "NonNullType": return type(node.type, true);
    case "ListType": return { List: { element: type(node.type), required } };
    default: return { Named: { name: name(node), required } };
  }
}

const argument = (node) => ({ name: name(node), value: value(node.value) });
const directive = (node) => ({ name: name(node), arguments: some(node.arguments, argument) });
const directives = (node) => ({ directives: node.directives.map(directive) });
const named = (node) => ({ name: name(node), ...directives(node) });
const selections = (node) => ({ selections: node.selectionSet?.selections.map(selection) ?? null });
const root = (node) => ({ kind: capital(node.operation), name: name(node.type) });
const described = (node) => ({ description: written(node.description), ...named(node) });
const variable = (node) => input({ ...node, name: node.variable.name });

function input(node) {
  const initial = node.defaultValue ? value(node.defaultValue) : null;
  return { ...described(node), type: type(node.type), default: initial };
}

function field(node) {
  return { ...described(node), arguments: some(node.arguments, input), type: type(node.type) };
}

function selection(node) {
  if (node.kind === "FragmentSpread") return { Spread: named(node) };
  if (node.kind === "InlineFragment") {
    const on = node.typeCondition?.name.value ?? null;
    return { Inline: { on, ...directives(node), ...selections(node) } };
  }
  const own = { alias: node.alias?.value ?? null, arguments: some(node.arguments, argument) };
  return { Field: { ...own, ...named(node), ...selections(node) } };
}

// The variant of a definition or an extension, the name of its body, and that body.
function parts(node) {
  switch (node.kind.replace(/(Type)?(Definition|Extension)/, "")) {
    case "Schema": return ["Schema", "roots", some(node.operationTypes, root)];
    case "Scalar": return ["Scalar"];
    case "Union": return ["Union", "members", some(node.types, name)];
    case "Enum": return ["Enum", "values", some(node.values, described)];
    case "InputObject": return ["Input", "fields", some(node.fields, input)];
    default: return ["Object", "fields", some(node.fields, field)];
  }
}

function head(node) {
  const kind = node.kind.startsWith("Interface") ? "Interface" : "Type";
  return { name: node.name?.value, kind: node.interfaces && kind };
}

const interfaces = (node) => ({ interfaces: node.interfaces && some(node.interfaces, name) });

function item(node) {
  if (node.kind === "OperationDefinition") {
    const own = { kind: capital(node.operation), name: node.name?.value ?? null };
    const variables = some(node.variableDefinitions, variable);
    return { Operation: { ...own, variables, ...directives(node), ...selections(node) } };
  }
  if (node.kind === "FragmentDefinition") {
    return { Fragment: { ...named(node), on: name(node.typeCondition), ...selections(node) } };
  }
  if (node.kind === "DirectiveDefinition") {
    const own = { repeatable: node.repeatable, locations: node.locations.map((it) => it.value) };
    return { Directive: { name: name(node), arguments: some(node.arguments, input), ...own } };
  }
  const [variant, key, body] = parts(node);
  return { [variant]: { ...head(node), ...interfaces(node), ...directives(node), [key]: body } };
}

function extension(node) {
  const [variant, , body] = parts(node);
  if (variant === "Scalar") return { Scalar: named(node) };
  const own = node.interfaces && { interfaces: node.interfaces.map(name) };
  return { [variant]: { ...head(node), added: { ...own, ...directives(node), body } } };
}

function definition(node) {
  if (node.loc.startToken.kind === "{") return { Shorthand: selections(node).selections };
  if (node.kind.endsWith("Extension")) return { Extension: { extension: extension(node) } };
  return { Item: { description: written(node.description), item: item(node) } };
}

function verdict(text) {
  try {
    return { tree: { definitions: graphql.parse(text).definitions.map(definition) } };
  } catch (error) {
    if (!(error instanceof graphql.GraphQLError)) throw error;
    return { error: error.message, offset: Buffer.byteLength(text.slice(0, error.positions[0])) };
  }
}

function documents() {
  const path = `${__dirname}/node_modules/@octokit/graphql-schema/schema.graphql`;
  const schema = fs.readFileSync(path, "utf8");
  return {
    schema,
    definitions: graphql.parse(schema).definitions.map(written),
    introspection: graphql.getIntrospectionQuery({ inputValueDeprecation: true }),
  };
}

const texts = () => JSON.parse(fs.readFileSync(0, "utf8"));
console.log(JSON.stringify(process.argv[2] === "parse" ? texts().map(verdict) : documents()));
