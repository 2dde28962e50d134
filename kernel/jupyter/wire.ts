// Jupyter's wire format: identities, a delimiter, a signature, then four JSON parts.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { PROTOCOL_VERSION } from "./info.js";

const DELIMITER = Buffer.from("<IDS|MSG>");

export type Content = Readonly<Record<string, unknown>>;

export type Message = {
  readonly identities: readonly Buffer[];
  readonly header: Content & { readonly msg_type: string };
  readonly parent: Content;
  readonly content: Content;
};

function isObject(value: unknown): value is Content {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export class Wire {
  private readonly session = randomUUID();

  /** An empty key turns signing off. */
  constructor(
    private readonly key: string,
    private readonly scheme: string,
  ) {}

  /** Undefined for a message that is malformed or wrongly signed. */
  decode(frames: readonly Buffer[]): Message | undefined {
    const split = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(split + 1, split + 6);
    if (split < 0 || parts.length < 4) return undefined;
    const expected = Buffer.from(this.sign(parts));
    if (this.key !== "" && !(signature.length === expected.length && timingSafeEqual(signature, expected)))
      return undefined;
    try {
      const [header, parent, , content] = parts.map((part): unknown => JSON.parse(part.toString()));
      if (!isObject(header) || typeof header.msg_type !== "string" || !isObject(content)) return undefined;
      return {
        identities: frames.slice(0, split),
        header: { ...header, msg_type: header.msg_type },
        parent: isObject(parent) ? parent : {},
        content,
      };
    } catch {
      return undefined;
    }
  }

  encode(
    identities: readonly Buffer[],
    type: string,
    content: object,
    parent: Content,
    id: string = randomUUID(),
  ): Buffer[] {
    const header = {
      msg_id: id,
      session: this.session,
      username: "tigerlab",
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    // Python cannot encode half of a surrogate pair, which cutting a long text may leave.
    const whole = (_key: string, value: unknown): unknown =>
      typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value;
    const parts = [header, parent, {}, content].map((part) => Buffer.from(JSON.stringify(part, whole)));
    return [...identities, DELIMITER, Buffer.from(this.sign(parts)), ...parts];
  }

  private sign(parts: readonly Buffer[]): string {
    if (this.key === "") return "";
    const hmac = createHmac(this.scheme.replace(/^hmac-/, ""), this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
