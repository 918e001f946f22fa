import type { Comment } from "../engine/ports.js";
import { type Account, type Self, toUser } from "./self.js";

/** What issue comments and inline review comments have in common. */
interface CommentData {
  id: number | bigint;
  html_url: string;
  body?: string;
  user: Account;
  created_at: string;
  updated_at: string;
}

export function toComment(self: Self, issue: number, data: CommentData): Comment {
  return {
    id: Number(data.id),
    issue,
    url: data.html_url,
    body: data.body ?? "",
    author: toUser(self, data.user, data.body),
    createdAt: data.created_at,
    updatedAt: data.updated_at,
  };
}
