export const DEFAULT_API_URL = "https://api.github.com";

const API_SUBDOMAIN = /^(https?:\/\/)api\./;
const ENTERPRISE_SERVER_PATH = /\/api\/v3$/;

export function withoutTrailingSlash(url: string): string {
  return url.endsWith("/") ? url.slice(0, -1) : url;
}

/** Enterprise Server has its API under a path. github.com and ghe.com have it on a subdomain. */
export function webUrlOf(apiUrl: string): string {
  if (ENTERPRISE_SERVER_PATH.test(apiUrl)) return apiUrl.replace(ENTERPRISE_SERVER_PATH, "");
  return apiUrl.replace(API_SUBDOMAIN, "$1");
}
