import { expect } from "chai";
import { bucketOf, hashTable, SymbolTable } from "../../../lib/languages/symbols.js";

describe("the symbol table", () => {
  it("hashes as the course does", () => {
    expect(["a", "x", "ab", "fact"].map((name) => bucketOf(name))).to.deep.equal([0, 23, 8, 86]);
  });

  it("follows the course's two nested blocks", () => {
    const table = new SymbolTable<string>();
    const state = () => {
      const { scopeStack, chains } = hashTable(table.scopes.slice(1));
      return [
        scopeStack.join(" "),
        chains.map(({ bindings }) => bindings.map(({ entry }) => entry).join()).join(),
        table.lookup("m")?.entry,
      ];
    };
    // `m` hashes to the course's bucket, 12.
    table.beginScope();
    table.declare("m", "outer");
    expect(state()).to.deep.equal(["-1 12", "outer", "outer"]);
    table.beginScope();
    table.declare("m", "inner");
    expect(state()).to.deep.equal(["-1 12 -1 12", "inner,outer", "inner"]);
    table.endScope();
    expect(state()).to.deep.equal(["-1 12", "outer", "outer"]);
    table.endScope();
    expect(state()).to.deep.equal(["", "", undefined]);
  });

  it("undoes two declarations of one name in one scope", () => {
    const table = new SymbolTable<number>();
    table.declare("a", 0);
    table.beginScope();
    for (const entry of [1, 2]) table.declare("a", entry);
    table.endScope();
    expect(table.lookup("a")?.entry).to.equal(0);
  });
});
