import { expect } from "chai";
import { csvText } from "../../../lib/view/csv-text.js";

describe("CSV text", () => {
  it("quotes only what needs it, and ends each row with CRLF", () => {
    const rows = [["a", 1.5, "ε"], ['say "hi"', "a,b", "two\nlines", " x", "a;=1"], [""]];
    expect(csvText(rows)).to.equal('a,1.5,ε\r\n"say ""hi""","a,b","two\nlines"," x","a;=1"\r\n""\r\n');
  });

  it("marks as text whatever a spreadsheet would compute", () => {
    for (const text of ["=1+1", "+", "-x", "-1+2", "@SUM(A1)", "＝1", "  =1"])
      expect(csvText([[text]])).to.equal(`'${text}\r\n`);
    for (const text of ["\tx", "\r=1"]) expect(csvText([[text]])).to.equal(`"'${text}"\r\n`);
  });

  it("leaves numbers as numbers", () => {
    expect(csvText([[-4, "-4", "+2.5", "-1e3", 0]])).to.equal("-4,-4,+2.5,-1e3,0\r\n");
  });
});
