// The views `ast` and `types`: one tree, without and with each expression's type.
import { textOf } from "../../../base/source.js";
import { clip } from "../../../base/words.js";
import type { Environment } from "../../../languages/pascal/semantics/environment.js";
import { typeName } from "../../../languages/pascal/semantics/types.js";
import type { Block, Declaration, Exp, Link, Parameters, Stm } from "../../../languages/pascal/syntax/ast.js";
import type { TreeNode } from "../../../view/document.js";
import { role } from "../../../view/parts.js";
import type { PascalResult, PascalView } from "../result.js";

export type Node = { label: string; type?: string; children: Node[] };

/** A longer chain is one node with its operators among its children, or the tree would be as deep as the chain is long. */
const LONGEST_NESTED = 30;

function node(label: string, ...children: (Node | undefined)[]): Node {
  return { label, children: children.filter((child) => child !== undefined) };
}

function written({ span }: Pick<Exp, "span">): string {
  return clip(textOf(span).replace(/\s+/g, " "), 30);
}

function treeOf({ tree }: PascalResult, env: Environment | undefined): Node {
  const typed = (of: Exp | Link, made: Node): Node => {
    const type = env?.types.get(of);
    return type && type.kind !== "unknown" ? { ...made, type: clip(typeName(type), 24) } : made;
  };
  const bare = (exp: Exp): Node => {
    switch (exp.kind) {
      case "designator":
        return exp.selectors.reduce((whole, selector) => {
          if (selector.kind === "index")
            return { label: "[ ]", children: [whole, ...selector.indexes.map(expression)] };
          return node(selector.kind === "field" ? `.${selector.field.text}` : "^", whole);
        }, node(exp.name.text));
      case "call":
        return { label: `${exp.name.text}( )`, children: exp.args.map(expression) };
      case "unary":
        return node(exp.operator, expression(exp.operand));
      case "format":
        return node(":", expression(exp.value), expression(exp.width), exp.digits && expression(exp.digits));
      case "chain":
        if (exp.rest.length > LONGEST_NESTED)
          return {
            label: "chain",
            children: [expression(exp.first), ...exp.rest.map((link) => node(written(link), expression(link.operand)))],
          };
        return exp.rest.reduce(
          (left, link) => typed(link, node(written(link), left, expression(link.operand))),
          expression(exp.first),
        );
      default:
        return node(written(exp));
    }
  };
  const expression = (exp: Exp): Node => typed(exp, bare(exp));
  const statement = (stm: Stm): Node => {
    switch (stm.kind) {
      case "assign":
        return node(":=", expression(stm.target), expression(stm.value));
      case "call":
        return expression(stm.call);
      case "block": {
        const body = stm.body.filter((it) => it.kind !== "block" || it.body.length > 0);
        return body.length === 1
          ? statement(body[0])
          : { label: body.length === 0 ? "skip" : "begin", children: body.map(statement) };
      }
      case "if":
        return {
          label: "if",
          children: [
            ...stm.arms.flatMap(({ test, body }) => [expression(test), statement(body)]),
            ...(stm.otherwise ? [statement(stm.otherwise)] : []),
          ],
        };
      case "while":
        return node("while", expression(stm.test), statement(stm.body));
      case "repeat":
        return node("repeat", statement(stm.body), expression(stm.test));
      case "for":
        return node(
          stm.down ? "for downto" : "for",
          expression(stm.variable),
          expression(stm.first),
          expression(stm.last),
          statement(stm.body),
        );
      case "case": {
        const arms = stm.arms.map(({ labels, body }) =>
          node(
            `${labels.map(({ low, high }) => (low === high ? written(low) : `${written(low)}..${written(high)}`)).join()}:`,
            statement(body),
          ),
        );
        return {
          label: "case",
          children: [
            expression(stm.selector),
            ...arms,
            ...(stm.otherwise ? [node("else", statement(stm.otherwise))] : []),
          ],
        };
      }
    }
  };
  const parameters = (group: Parameters): Node =>
    group.kind === "routine"
      ? node(`procedure ${group.heading.name.text}`)
      : node(
          `${group.passing === "reference" ? "var" : group.passing} ${group.names.map(({ text }) => text).join()}`,
          node(written(group.type)),
        );
  const declaration = (it: Declaration): Node => {
    if (it.kind === "const") return node(`const ${it.name.text}`, expression(it.value));
    if (it.kind === "type") return node(`type ${it.name.text}`, node(written(it.type)));
    if (it.kind === "var")
      return node(
        `var ${it.names.map(({ text }) => text).join()}`,
        node(it.type.kind === "named" ? it.type.name.text : written(it.type)),
      );
    return {
      label: `${it.heading.result ? "function" : "procedure"} ${it.heading.name.text}`,
      children: [...it.heading.parameters.map(parameters), ...(it.block ? block(it.block) : [node("forward")])],
    };
  };
  const block = ({ declarations, body }: Block): Node[] => [...declarations.map(declaration), statement(body)];
  return { label: `program ${tree.name.text}`, children: block(tree.block) };
}

const KEYWORD =
  /^(program|procedure|function|const|type|var|value|name|begin|if|while|repeat|for|case|else|skip)(?= |$)/;

function drawn({ label, type, children }: Node): TreeNode {
  const keyword = KEYWORD.exec(label)?.[0] ?? "";
  return { label: [role("keyword", keyword), label.slice(keyword.length)], note: type, children: children.map(drawn) };
}

function treeView(title: string, summary: string, withTypes: boolean): PascalView<Node> {
  return {
    title,
    summary,
    build(result) {
      const root = treeOf(result, withTypes ? result.env : undefined);
      return {
        data: () => root,
        document: () => [{ kind: "tree", alt: `The program's ${title.toLowerCase()}`, roots: [drawn(root)] }],
      };
    },
  };
}

export const ast = treeView("Syntax tree", "The abstract syntax tree", false);
export const types = treeView("Typed tree", "The tree, with the type of each expression", true);
