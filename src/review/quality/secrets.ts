/** Credentials that their issuers made recognisable. Guessing by entropy would block hashes and ids too. */
const TOKENS: Record<string, RegExp> = {
  "a GitHub token": /\b(gh[pousr]_[A-Za-z0-9]{36,255}|github_pat_\w{60,255})/,
  "a GitLab token": /\bglpat-[\w-]{20,255}/,
  "an AWS access key": /\b(AKIA|ASIA)[A-Z0-9]{16}\b/,
  "a Google API key": /\bAIza[\w-]{35}(?![\w-])/,
  "a Slack token": /\bxox[abeprs]-\d{8,14}-[A-Za-z0-9-]{10,255}/,
  "a Slack webhook": /\bhooks\.slack\.com\/services\/T\w{8,12}\/B\w{8,12}\/\w{24}/,
  "a Stripe live key": /\b[rs]k_live_[A-Za-z0-9]{20,255}/,
  "an Anthropic API key": /\bsk-ant-[a-z]{3,8}\d\d-[\w-]{40,255}/,
  "an OpenAI API key": /\bsk-((proj|svcacct|admin)-[\w-]{40,255}|[A-Za-z0-9]{48}\b)/,
  "an npm token": /\bnpm_[A-Za-z0-9]{36}\b/,
  "a PyPI token": /\bpypi-AgE[\w-]{50,255}/,
  "a Hugging Face token": /\bhf_[A-Za-z]{34}\b/,
  "a SendGrid key": /\bSG\.[\w-]{22}\.[\w-]{43}/,
};

export const ANY_TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => source)
    .join("|"),
);

const EVERY_TOKEN = new RegExp(ANY_TOKEN, "g");
const PLACEHOLDER = /example|placeholder|redacted|dummy|your[_-]|x{8}|0{8}/i;

/** What the first token in the text is, such as "a GitHub token". Placeholders from documentation do not count. */
export function tokenKind(text: string): string | undefined {
  const token = text.match(EVERY_TOKEN)?.find((candidate) => !PLACEHOLDER.test(candidate));
  return token && Object.entries(TOKENS).find(([, shape]) => shape.test(token))?.[0];
}

export function withoutTokens(text: string): string {
  return text.replace(EVERY_TOKEN, "[redacted]");
}
