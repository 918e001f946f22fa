/** An error that GitHub would answer with. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly errors?: unknown[],
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export function found<Value>(value: Value | undefined, message = "Not Found", status = 404): Value {
  if (value === undefined) throw new Refusal(status, message);
  return value;
}

export function invalid(resource: string, field: string, message: string): Refusal {
  return new Refusal(422, "Validation Failed", [{ resource, code: "custom", field, message }]);
}

const MAX_BODY = 65_536;

export function checkBodyLength(resource: string, body: string | null | undefined): void {
  if (body && body.length > MAX_BODY && [...body].length > MAX_BODY) {
    throw invalid(resource, "body", `Body is too long (maximum is ${MAX_BODY} characters)`);
  }
}
