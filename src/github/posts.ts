import type { Post } from "../engine/ports.js";
import { type Account, type Self, toUser } from "./self.js";

interface PostData {
  number: number;
  html_url: string;
  title: string;
  body?: string | null;
  user: Account;
  labels: (string | { name?: string })[];
}

export function toPost(self: Self, data: PostData): Post {
  return {
    number: data.number,
    url: data.html_url,
    title: data.title,
    body: data.body ?? "",
    author: toUser(self, data.user, data.body),
    labels: data.labels.map((label) => (typeof label === "string" ? label : (label.name ?? ""))),
  };
}
